package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.ssr.internal.format.Manifest;
import dev.babelbridge.ssr.internal.format.OutputFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** Compresses hashed text files, and remembers the last build's for the next. */
final class GzipCopies {
  private static final Pattern TEXT =
      Pattern.compile(
          FileNames.ending("m?js|css|svg|json|txt|html|xml|vtt|webmanifest|wasm|[ot]tf"));

  /** The copies by the digests of their originals. */
  private Map<String, OutputFile> known = Map.of();

  /** The copies that are smaller than their originals, by their paths. */
  Map<String, OutputFile> of(Map<String, OutputFile> files) {
    Map<String, OutputFile> earlier = known;
    Map<String, OutputFile> now = new ConcurrentHashMap<>();
    Map<String, OutputFile> copies = new ConcurrentHashMap<>();
    files.entrySet().parallelStream()
        .filter(file -> file.getValue().immutable() && TEXT.matcher(file.getKey()).find())
        .forEach(
            entry -> {
              OutputFile file = entry.getValue();
              OutputFile copy =
                  Objects.requireNonNullElseGet(earlier.get(file.digest()), () -> gzip(file));
              now.put(file.digest(), copy);
              if (copy.size() < file.size()) {
                copies.put(entry.getKey() + Manifest.GZIP, copy);
              }
            });
    known = now;
    return copies;
  }

  private static OutputFile gzip(OutputFile file) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (InputStream in = file.open();
        OutputStream out = new GZIPOutputStream(bytes, 1 << 16)) {
      in.transferTo(out);
    } catch (IOException e) {
      // It has gone since it was hashed, which the writer reports.
      return file;
    }
    return OutputFile.of(bytes.toByteArray());
  }
}
