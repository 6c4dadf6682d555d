package dev.babelbridge;

import dev.babelbridge.internal.cache.RemoteEntries;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Text;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link Babel.Builder} settled on, and how it finds its defaults. */
record Settings(
    Workspace workspace,
    int babelMajor,
    int threads,
    Duration timeout,
    long maxSourceSize,
    int maxNesting,
    boolean cache,
    @Nullable Path cacheDir,
    long cacheSize,
    @Nullable RemoteEntries remote) {
  /** What one context needs at work on ordinary files. */
  private static final long HEAP_PER_THREAD = 128L << 20;

  static Duration positive(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("The timeout must be positive, not " + timeout);
    }
    return timeout;
  }

  static int defaultThreads() {
    Runtime runtime = Runtime.getRuntime();
    long affordable = runtime.maxMemory() / HEAP_PER_THREAD - 1;
    return (int) Math.max(1, Math.min(runtime.availableProcessors(), affordable));
  }

  /** {@code BABEL_BRIDGE_CACHE_DIR}, or else a folder where the system keeps the user's caches. */
  static Path defaultCacheDir(Map<String, String> environment) {
    String system = System.getProperty("os.name", "");
    Path home = folderIn(environment, "HOME").orElse(Path.of(System.getProperty("user.home", "")));
    Path usual =
        system.startsWith("Windows")
            ? folderIn(environment, "LOCALAPPDATA").orElse(home.resolve("AppData/Local"))
            : home.resolve(system.startsWith("Mac") ? "Library/Caches" : ".cache");
    return folderIn(environment, "BABEL_BRIDGE_CACHE_DIR")
        .orElse(folderIn(environment, "XDG_CACHE_HOME").orElse(usual).resolve("babel-bridge"));
  }

  private static Optional<Path> folderIn(Map<String, String> environment, String variable) {
    return Optional.ofNullable(environment.get(variable)).filter(s -> !s.isEmpty()).map(Path::of);
  }

  /** The version of the nearest {@code @babel/core} that is installed or declared, or else 7. */
  static int projectBabelMajor(Path cwd) {
    for (Path folder = cwd; folder != null; folder = folder.getParent()) {
      Optional<String> installed =
          manifest(folder.resolve("node_modules/@babel/core")).flatMap(m -> text(m, "version"));
      Optional<String> declared = manifest(folder).flatMap(Settings::declaredCore);
      Optional<Integer> major =
          installed.flatMap(Settings::major).or(() -> declared.flatMap(Settings::major));
      if (major.isPresent()) {
        return major.get() >= 8 ? 8 : 7;
      }
    }
    return 7;
  }

  private static Optional<String> declaredCore(Fields manifest) {
    return Stream.of("devDependencies", "dependencies", "peerDependencies")
        .map(list -> manifest.map().get(list))
        .filter(list -> list instanceof Map)
        .flatMap(list -> text(Fields.of(list), "@babel/core").stream())
        .findFirst();
  }

  private static Optional<String> text(Fields object, String name) {
    return object.map().get(name) instanceof String text ? Optional.of(text) : Optional.empty();
  }

  private static Optional<Integer> major(String range) {
    Matcher number = Pattern.compile("^(?:npm:@babel/core@)?[\\^~>=v ]*(\\d{1,3})").matcher(range);
    return number.find() ? Optional.of(Integer.parseInt(number.group(1))) : Optional.empty();
  }

  private static Optional<Fields> manifest(Path folder) {
    Path file = folder.resolve("package.json");
    try {
      return Disk.kind(file) == Kind.FILE
          ? Optional.of(Fields.parse(Text.decode(Disk.read(file))))
          : Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      // Babel reports a broken package.json itself, where it matters.
      return Optional.empty();
    }
  }
}
