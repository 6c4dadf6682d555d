package dev.babelbridge.internal.jit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The folder into which GraalJS unpacks a native library, without which it has no JIT. By default
 * that is below the home folder, which most containers cannot write.
 */
final class ResourceCache {
  private static final String SETTING = "polyglot.engine.userResourceCache";

  /** Names a folder that has been filled in advance. */
  private static final String UNPACKED = "polyglot.engine.resourcePath";

  private ResourceCache() {}

  /** Moves it to a temporary folder if need be. */
  static synchronized void prepare() {
    if (System.getProperty(SETTING) == null && whyUnusable().isPresent()) {
      try {
        System.setProperty(SETTING, ProcessFolder.get().resolve("resources").toString());
      } catch (IOException noTemporaryFolder) {
        // The reason is given when someone asks why the JIT is off.
      }
    }
  }

  /** With the remedy. */
  static Optional<String> whyUnusable() {
    String chosen = System.getProperty(SETTING);
    if (System.getProperty(UNPACKED) != null || canWrite(chosen)) {
      return Optional.empty();
    }
    return Optional.of(
        chosen == null
            ? "GraalJS can write neither to the home folder nor to %s: make one of them writable"
                .formatted(System.getProperty("java.io.tmpdir"))
            : "GraalJS cannot write to %s: name another folder in %s".formatted(chosen, SETTING));
  }

  private static boolean canWrite(@Nullable String chosen) {
    try {
      // For a user without an entry in /etc/passwd, the home folder is "?".
      Path folder = chosen == null ? byDefault() : Path.of(chosen).toAbsolutePath();
      Path nearest = folder;
      while (nearest != null && !Files.exists(nearest)) {
        nearest = nearest.getParent();
      }
      return folder.isAbsolute()
          && nearest != null
          && Files.isDirectory(nearest)
          && Files.isWritable(nearest);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static Path byDefault() {
    String system = System.getProperty("os.name");
    Path home = Path.of(System.getProperty("user.home", ""));
    Path caches = Path.of(Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), ""));
    if (system.startsWith("Mac")) {
      caches = home.resolve("Library/Caches");
    } else if (system.startsWith("Windows")) {
      caches = home.resolve("AppData/Local");
    } else if (!caches.isAbsolute()) {
      caches = home.resolve(".cache");
    }
    return caches.resolve("org.graalvm.polyglot");
  }
}
