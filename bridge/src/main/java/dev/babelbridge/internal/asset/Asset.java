package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Output;
import dev.babelbridge.internal.files.Outputs;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.format.SvgText;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.media.MediaInfo;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A media file as compiled code sees it.
 *
 * @param properties all that can be imported, in the object's order; null where there is no value
 * @param copies the other files that its "srcSet" and "sources" name
 */
record Asset(
    Path source,
    Digest digest,
    String servedPath,
    @Nullable Path output,
    Map<String, @Nullable Object> properties,
    List<Asset> copies) {
  /** Names a file. Unless {@code mayInline}, its {@code src} is a URL whatever its size. */
  static Asset of(Reads reads, Assets.Measured measured, MediaOptions options, boolean mayInline)
      throws IOException {
    return namedAs(measured.file(), reads, measured, options, mayInline);
  }

  /** Names a file as if it lay at another path. */
  static Asset namedAs(
      Path place, Reads reads, Assets.Measured measured, MediaOptions options, boolean mayInline)
      throws IOException {
    MediaInfo info = measured.info();
    MediaOptions.Hash hashing = options.hash();
    String path = Pathnames.below(reads, options.baseDir(), place);
    String hash = null;
    if (hashing != null) {
      hash = hashing.cut(measured.hex(reads, hashing.algorithm()));
      path = Pathnames.marked(path, hashing.delimiter() + hash);
    }

    boolean inline = mayInline && info.size() <= options.inlineUpTo();
    boolean svg = info.type().equals("svg");
    String remedy = svg ? "Make the SVG smaller" : "Lower base64.maxSize";
    byte[] bytes = inline || svg ? InlineContent.bytes(reads, measured, remedy) : new byte[0];

    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    properties.put("pathname", options.prefix().text() + path);
    properties.put(
        "src", inline ? InlineContent.dataUri(info.mime(), bytes) : options.prefix().src(path));
    properties.put("width", info.width());
    properties.put("height", info.height());
    properties.put("aspectRatio", ratio(info.aspectRatio()));
    properties.put("heightToWidthRatio", ratio(info.heightToWidthRatio()));
    properties.put("type", info.type());
    properties.put("hash", hash);
    properties.put("content", svg ? SvgText.decode(bytes) : null);
    properties.put("mime", info.mime());
    properties.put("size", info.size());
    properties.put("duration", info.duration().isPresent() ? info.duration().getAsDouble() : null);

    String served = options.prefix().folder() + path;
    Path root = options.outputRoot();
    Path output = root == null ? null : outputPath(reads, root, served);
    return new Asset(measured.file(), measured.digest(), served, output, properties, List.of());
  }

  Asset with(Map<String, @Nullable Object> newProperties, List<Asset> newCopies) {
    return new Asset(source, digest, servedPath, output, newProperties, newCopies);
  }

  /** As {@code toFixed(3)}, but with three significant digits where that would give zero. */
  static Number ratio(double value) {
    BigDecimal exact = new BigDecimal(value);
    BigDecimal rounded = exact.setScale(3, RoundingMode.HALF_UP);
    if (rounded.signum() == 0) {
      return exact.round(new MathContext(3)).doubleValue();
    }
    if (rounded.stripTrailingZeros().scale() <= 0) {
      return rounded.intValue();
    }
    return rounded.doubleValue();
  }

  private static Path outputPath(Reads reads, Path root, String served) {
    Path target = root.resolve("." + served).normalize();
    Path folder = target.getParent();
    if (folder == null || !reads.realPath(folder).startsWith(reads.realPath(root))) {
      throw new ImportException(
          "a link leads " + target + " out of outputRoot. Remove it, or choose another outputRoot");
    }
    return target;
  }

  /** Puts the file and its copies below {@code outputRoot}, if there is one. */
  void emit(Reads reads) {
    if (output == null) {
      return;
    }
    try {
      reads.emit(new Output(source, digest, output));
    } catch (Outputs.Clash e) {
      throw clash(String.valueOf(e.getOtherFile()));
    } catch (IOException e) {
      throw new ImportException("cannot write " + output + ": " + Disk.reason(e));
    }
    copies.forEach(copy -> copy.emit(reads));
  }

  ImportException clash(String other) {
    return new ImportException(
        "%s and %s differ, but are both bound for %s. Rename one, or turn the hash option on"
            .formatted(
                label(source.toString()), label(other), output == null ? servedPath : output));
  }

  private String label(String file) {
    return Output.isResized(source.getFileSystem().getPath(file)) ? "a resized copy" : file;
  }

  /** What a {@code MediaAsset} is made from. */
  Fields description() {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(properties);
    fields.remove("content");
    fields.put("source", source.toString());
    fields.put("output", output == null ? null : output.toString());
    fields.put("servedPath", servedPath);
    fields.put("digest", digest.algorithm() + ":" + digest.hex());
    if (!copies.isEmpty()) {
      fields.put("copies", copies.stream().map(copy -> copy.description().map()).toList());
    }
    fields.values().removeIf(value -> value == null);
    // Through text, so that its numbers are of the types that they have after a stay in the cache.
    return Fields.parse(Json.write(fields));
  }
}
