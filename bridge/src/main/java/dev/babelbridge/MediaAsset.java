package dev.babelbridge;

import dev.babelbridge.internal.files.Output;
import dev.babelbridge.internal.json.Fields;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** An image or video that compiled code refers to. Immutable. */
public final class MediaAsset {
  private final Fields json;
  private final FileSystem fileSystem;

  /**
   * A {@code <source>} for a {@code <picture>}.
   *
   * @param type a MIME type, such as {@code image/webp}
   * @param srcSet the image in that format, as in {@link MediaAsset#srcSet}
   */
  public record PictureSource(String type, String srcSet) {}

  MediaAsset(Fields json, FileSystem fileSystem) {
    this.json = json;
    this.fileSystem = fileSystem;
  }

  /** The file that holds the bytes: the imported one, unless {@link #isResized}. */
  public Path source() {
    return fileSystem.getPath(json.string("source"));
  }

  /** The copy below {@code outputRoot}, where that option is set. */
  public Optional<Path> output() {
    return json.optionalString("output").map(fileSystem::getPath);
  }

  /** The file's path below {@code baseDir}, behind {@code pathnamePrefix}, hashed if asked. */
  public String pathname() {
    return json.string("pathname");
  }

  /** The URL for a page: the percent-encoded {@link #pathname}, or a data URI if inlined. */
  public String src() {
    return json.string("src");
  }

  /**
   * The path at which a server is to offer the file: {@link #pathname} without a scheme or host,
   * not percent-encoded, with a leading slash and no {@code ..} segment.
   */
  public String servedPath() {
    return json.string("servedPath");
  }

  /** The width that a browser lays out, in pixels. */
  public int width() {
    return json.number("width").intValue();
  }

  /** The height that a browser lays out, in pixels. */
  public int height() {
    return json.number("height").intValue();
  }

  /** Width by height, to three places. */
  public double aspectRatio() {
    return json.number("aspectRatio").doubleValue();
  }

  /** Height by width, to three places. */
  public double heightToWidthRatio() {
    return json.number("heightToWidthRatio").doubleValue();
  }

  /** The short name of the detected format, such as {@code jpg}. */
  public String type() {
    return json.string("type");
  }

  /** The MIME type of the detected format. */
  public String mime() {
    return json.string("mime");
  }

  /** The file's size in bytes. */
  public long size() {
    return json.number("size").longValue();
  }

  /** A video's length in seconds, where its header has one. */
  public OptionalDouble duration() {
    return json.optionalNumber("duration").stream().mapToDouble(Number::doubleValue).findAny();
  }

  /** The hash in the file's name, with the {@code hash} option. */
  public Optional<String> hash() {
    return json.optionalString("hash");
  }

  /**
   * Identifies the bytes that were measured, whatever the options: a {@link
   * java.security.MessageDigest} algorithm, a colon and the whole hex digest.
   */
  public String digest() {
    return json.string("digest");
  }

  /** The value for an {@code <img>}'s {@code srcset}, with {@code widths} or {@code densities}. */
  public Optional<String> srcSet() {
    return json.optionalString("srcSet");
  }

  /** The image in other formats, with the {@code formats} option. */
  public List<PictureSource> sources() {
    return json.objects("sources").stream()
        .map(source -> new PictureSource(source.string("type"), source.string("srcSet")))
        .toList();
  }

  /** A data URI of the image at a few pixels, with the {@code placeholder} option. */
  public Optional<String> blurDataURL() {
    return json.optionalString("blurDataURL");
  }

  /**
   * The other files that {@link #srcSet} and {@link #sources} name: resized copies, and files such
   * as {@code icon@2x.png}. Whoever writes or serves this asset should do the same with each.
   */
  public List<MediaAsset> copies() {
    return json.objects("copies").stream().map(copy -> new MediaAsset(copy, fileSystem)).toList();
  }

  /**
   * Whether this is a copy that was made from an image. Its {@link #source} then lies in the cache
   * folder or a temporary one, and never changes: an edit to the image gives another file.
   */
  public boolean isResized() {
    return Output.isResized(source());
  }

  /** The properties that JavaScript can import, extras included, less an SVG's {@code content}. */
  public Map<String, Object> properties() {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (String name :
        ("pathname src width height aspectRatio heightToWidthRatio type hash mime size duration"
                + " srcSet sources blurDataURL")
            .split(" ", -1)) {
      Object value = json.map().get(name);
      if (value != null) {
        properties.put(name, value);
      }
    }
    return properties;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MediaAsset asset && json.equals(asset.json);
  }

  @Override
  public int hashCode() {
    return json.hashCode();
  }

  @Override
  public String toString() {
    return pathname() + " (" + width() + "x" + height() + " " + type() + ")";
  }
}
