package dev.babelbridge.ssr.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One build of an app. Thread-safe. */
public final class Bundle {
  private final BundleFiles files;
  private final Manifest manifest;
  private final String serverCode;
  private final Pattern position;
  private @Nullable SourceMap map;

  /**
   * Reads the manifest and the server's code.
   *
   * @throws UnusableBundle if that fails
   */
  public Bundle(BundleFiles files) {
    this.files = files;
    this.manifest = Manifest.read(files);
    this.position = Pattern.compile(Pattern.quote(manifest.server()) + ":(\\d{1,9}):(\\d{1,9})");
    try (InputStream in = files.open(manifest.server())) {
      this.serverCode = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UnusableBundle(
          describeServer() + ": the bundle's server code cannot be read, so bundle the app again.",
          e);
    }
  }

  public Manifest manifest() {
    return manifest;
  }

  /** One ES module, which imports nothing. */
  public String serverCode() {
    return serverCode;
  }

  /** The server module's name for messages. */
  public String describeServer() {
    return files.describe(manifest.server());
  }

  /** The file that a browser gets at a URL's decoded path. */
  public Optional<StoredFile> publicFile(String path) {
    return isPlain(path)
        ? files.publicFile(path, manifest.publicFiles().get(path))
        : Optional.empty();
  }

  /** Whether a path begins with a slash, and every step of it goes down. */
  static boolean isPlain(String path) {
    String closed = path + "/";
    return path.startsWith("/")
        && !closed.contains("//")
        && !closed.contains("/./")
        && !closed.contains("/../")
        && path.indexOf('\\') < 0;
  }

  /** Turns each position in the server's module into the file, line and column of its source. */
  public String mapPositions(String stack) {
    return position
        .matcher(stack)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    map()
                        .position(
                            Integer.parseInt(found.group(1)), Integer.parseInt(found.group(2)))
                        .map(SourceMap.Position::toString)
                        .orElse(found.group())));
  }

  private synchronized SourceMap map() {
    if (map == null) {
      try (InputStream in = files.open(manifest.server() + ".map")) {
        map = SourceMap.read(in);
      } catch (IOException e) {
        // A team may leave the map out of its jar. Positions then stay those of the bundle.
        map = SourceMap.EMPTY;
      }
    }
    return map;
  }
}
