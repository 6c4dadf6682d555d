package dev.babelbridge.npm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Map;
import java.util.Set;

/**
 * Fills the {@code .bin} folders. On Windows, where they hold scripts that start Node, it does not.
 */
final class Programs {
  private Programs() {}

  /** Where two packages have a program of one name, the first keeps it. */
  static void link(Layout layout, Path staged) throws IOException {
    if (!isPosix(staged)) {
      return;
    }
    for (LockEntry entry : layout.entries()) {
      Path home = staged.resolve(entry.location());
      Path bin = staged.resolve(entry.holder()).resolve("node_modules/.bin");
      Path files = entry.link() ? layout.lock().root().resolve(entry.resolved()).normalize() : home;
      for (Map.Entry<String, String> program : layout.programs(entry).entrySet()) {
        String name = program.getKey().replaceFirst("(?s).*[/\\\\:]", "");
        String path = program.getValue().replace('\\', '/');
        Path file = files.resolve(path).normalize();
        Path link = bin.resolve(name);
        if (!file.startsWith(files) || name.matches("\\.{0,2}")) {
          throw new InstallException(
              "Cannot install %s. Its program %s leaves its folder"
                  .formatted(entry, program.getKey()));
        }
        if (Files.isRegularFile(file) && !Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
          Files.createDirectories(bin);
          Files.createSymbolicLink(link, bin.relativize(home.resolve(files.relativize(file))));
          if (!entry.link()) {
            mendFirstLine(file);
          }
          if (!entry.link() || file.toRealPath().startsWith(layout.lock().root())) {
            makeExecutable(file);
          }
        }
      }
    }
  }

  /** A carriage return would count as part of the interpreter's name. */
  private static void mendFirstLine(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      if (!new String(in.readNBytes(2048), ISO_8859_1).matches("(?s)#![^\n]+\r\n.*")) {
        return;
      }
    }
    Files.writeString(
        file, Files.readString(file, ISO_8859_1).replaceFirst("\r\n", "\n"), ISO_8859_1);
  }

  /** For all who may read it, so that the umask holds. */
  static void makeExecutable(Path file) throws IOException {
    if (isPosix(file)) {
      Set<PosixFilePermission> mode = Files.getPosixFilePermissions(file);
      boolean changed = mode.add(PosixFilePermission.OWNER_EXECUTE);
      changed |=
          mode.contains(PosixFilePermission.GROUP_READ)
              && mode.add(PosixFilePermission.GROUP_EXECUTE);
      changed |=
          mode.contains(PosixFilePermission.OTHERS_READ)
              && mode.add(PosixFilePermission.OTHERS_EXECUTE);
      if (changed) {
        Files.setPosixFilePermissions(file, mode);
      }
    }
  }

  static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
