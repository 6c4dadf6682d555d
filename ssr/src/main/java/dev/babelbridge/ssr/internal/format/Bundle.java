package dev.babelbridge.ssr.internal.format;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One build of an app. Thread-safe. */
public final class Bundle {
  private final BundleFiles files;
  private final Manifest manifest;
  private final String serverCode;
  private final String packagesCode;
  private final Pattern position;
  private @Nullable SourceMap map;

  /**
   * Reads the manifest and the server's code.
   *
   * @throws UnusableBundle if that fails
   */
  public Bundle(BundleFiles files) {
    this(files, "");
  }

  /** A bundle whose packages are in a module of their own, which many bundles may share. */
  public Bundle(BundleFiles files, String packagesCode) {
    this.packagesCode = packagesCode;
    this.files = files;
    Manifest read = Manifest.read(files);
    String code = readServer(files, read);
    // A build may have come between the two.
    for (Manifest now = Manifest.read(files); !now.equals(read); now = Manifest.read(files)) {
      read = now;
      code = readServer(files, read);
    }
    this.manifest = read;
    this.serverCode = code;
    this.position = Pattern.compile(Pattern.quote(manifest.server()) + ":(\\d{1,9}):(\\d{1,9})");
  }

  private static String readServer(BundleFiles files, Manifest manifest) {
    try {
      return files.text(manifest.server());
    } catch (IOException e) {
      throw new UnusableBundle(
          files.describe(manifest.server())
              + ": the bundle's server code cannot be read, so bundle the app again.",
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

  /** An ES module to run before {@link #serverCode}, or an empty text. */
  public String packagesCode() {
    return packagesCode;
  }

  /** The server module's name for messages. */
  public String describeServer() {
    return files.describe(manifest.server());
  }

  /** The file that a browser gets at a URL's decoded path. */
  public Optional<StoredFile> publicFile(String path) {
    if (!isPlain(path)) {
      return Optional.empty();
    }
    Optional<StoredFile> file = files.publicFile(path, manifest.entry(path));
    Manifest.Entry packed = manifest.entry(path + Manifest.GZIP);
    return packed == null || !packed.immutable()
        ? file
        : file.map(
            plain -> plain.with(files.publicFile(path + Manifest.GZIP, packed).orElse(null)));
  }

  /** A text that the bundler left for the host, and that is never served. */
  public Optional<String> text(String name) {
    return Optional.ofNullable(manifest.texts().get(name));
  }

  /** Whether a path begins with a slash, and every step of it goes down. */
  public static boolean isPlain(String path) {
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
      try {
        map = SourceMap.parse(files.text(manifest.server() + ".map"));
      } catch (IOException | IllegalArgumentException e) {
        // A team may leave the map out of its jar. Positions then stay those of the bundle.
        map = SourceMap.EMPTY;
      }
    }
    return map;
  }
}
