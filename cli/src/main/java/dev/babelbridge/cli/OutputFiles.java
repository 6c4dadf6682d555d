package dev.babelbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.internal.files.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.Set;

/** Writes files whole or not at all, and leaves identical ones untouched for other watchers. */
final class OutputFiles {
  private OutputFiles() {}

  /** Says whether the file changed. */
  static boolean write(Path file, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    try {
      if (Files.isRegularFile(file)) {
        if (Files.size(file) == bytes.length && Arrays.equals(Disk.read(file), bytes)) {
          return false;
        }
        Disk.write(Disk.realPath(file), bytes);
      } else if (Files.exists(file)) {
        // Such as /dev/stdout, which must not be replaced.
        Files.write(file, bytes);
      } else {
        Disk.write(file, bytes);
      }
      return true;
    } catch (IOException e) {
      throw new IOException("cannot write " + file + ": " + Disk.reason(e), e);
    }
  }

  /** Says whether the target changed. */
  static boolean copy(Path source, Path target) throws IOException {
    try {
      if (Files.isRegularFile(source)
          && Files.isRegularFile(target)
          && Files.mismatch(source, target) < 0) {
        return false;
      }
      Disk.copy(source, target);
      return true;
    } catch (IOException e) {
      throw new IOException("cannot copy " + source + " to " + target + ": " + Disk.reason(e), e);
    }
  }

  /** Keeps a script executable. Says whether it could, where the system has such modes. */
  static boolean copyMode(Path source, Path target) {
    try {
      Set<PosixFilePermission> mode = Files.getPosixFilePermissions(source);
      if (!mode.equals(Files.getPosixFilePermissions(target))) {
        Files.setPosixFilePermissions(target, mode);
      }
      return true;
    } catch (UnsupportedOperationException noModes) {
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether two paths lead to one file that exists. */
  static boolean same(Path first, Path second) {
    try {
      return Files.exists(first) && Files.isSameFile(first, second);
    } catch (IOException e) {
      return false;
    }
  }
}
