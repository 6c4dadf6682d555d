package dev.babelbridge.media;

import dev.babelbridge.internal.format.header.Header;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What {@link MediaProbe} found out about an image or a video. Immutable. */
public final class MediaInfo {
  private final Header header;
  private final long size;

  MediaInfo(Header header, long size) {
    this.header = header;
    this.size = size;
  }

  /** Returns the format's short name, such as {@code jpg}, {@code svg} or {@code mp4}. */
  public String type() {
    return header.type().shortName();
  }

  /** Returns the format's MIME type, such as {@code image/jpeg}. */
  public String mime() {
    return header.type().mime();
  }

  /** Returns the width that a browser lays out, in CSS pixels. It is at least 1. */
  public int width() {
    return header.size().width();
  }

  /** Returns the height that a browser lays out, in CSS pixels. It is at least 1. */
  public int height() {
    return header.size().height();
  }

  /** Returns the file's length in bytes. */
  public long size() {
    return size;
  }

  /** Returns a video's length in seconds. It is empty for an image, or where a video omits it. */
  public OptionalDouble duration() {
    return header.duration();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MediaInfo that && header.equals(that.header) && size == that.size;
  }

  @Override
  public int hashCode() {
    return 31 * header.hashCode() + Long.hashCode(size);
  }

  @Override
  public String toString() {
    String text = type() + " " + width() + "x" + height() + ", " + size + " bytes";
    return duration().isPresent() ? text + ", " + duration().getAsDouble() + " s" : text;
  }
}
