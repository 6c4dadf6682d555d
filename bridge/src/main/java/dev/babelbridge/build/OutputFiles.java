package dev.babelbridge.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.TemporaryFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.Set;

/**
 * Writes files whole or not at all, with the folders above them. A file that is already right is
 * left alone, so that its date stays and other watchers are not woken.
 */
public final class OutputFiles {
  private OutputFiles() {}

  /** Writes text as UTF-8, and says whether the file changed. */
  public static boolean write(Path file, String text) throws IOException {
    return write(file, text.getBytes(UTF_8));
  }

  /** Says whether the file changed. A link to a file stays, and that file is written. */
  public static boolean write(Path file, byte[] bytes) throws IOException {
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
  }

  /** Copies a file's content, and says whether the target changed. */
  public static boolean copy(Path source, Path target) throws IOException {
    if (Files.isRegularFile(source)
        && Files.isRegularFile(target)
        && Files.mismatch(source, target) < 0) {
      return false;
    }
    Disk.copy(source, target);
    return true;
  }

  /**
   * Removes the {@code .tmp} files that killed writers left in and below a folder, but not those of
   * one that still runs. Links, dot folders and {@code node_modules} are not entered.
   */
  public static void removeAbandoned(Path folder) {
    TemporaryFiles.sweepTree(folder, Set.of());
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
