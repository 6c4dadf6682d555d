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

  /**
   * Returns the width divided by the height, not rounded. For an SVG it is the shape in which the
   * image is laid out, before its sides are rounded: 1.5 for {@code viewBox="0 0 1.5 1"}.
   */
  public double aspectRatio() {
    return header.shape().across() / header.shape().down();
  }

  /** Returns the height divided by the width, as {@link #aspectRatio} does the reverse. */
  public double heightToWidthRatio() {
    return header.shape().down() / header.shape().across();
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
