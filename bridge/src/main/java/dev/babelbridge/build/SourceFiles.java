package dev.babelbridge.build;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Text;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Reads input files as a build does. Pipes and devices are refused, since they may never end. */
public final class SourceFiles {
  private static final List<String> SCRIPTS =
      List.of(".js", ".mjs", ".cjs", ".ts", ".mts", ".cts", ".jsx", ".tsx", ".es", ".es6");

  private SourceFiles() {}

  /** Whether a name ends in an extension of JavaScript or TypeScript, in any letter case. */
  public static boolean isScript(String name) {
    int dot = name.lastIndexOf('.');
    return dot >= 0 && SCRIPTS.contains(name.substring(dot).toLowerCase(Locale.ROOT));
  }

  /** A file's text. See {@link #decode}. */
  public static String read(Path file) throws IOException {
    return Text.decode(Disk.read(file));
  }

  /**
   * The text without its byte-order mark. It is UTF-8 unless its first bytes show UTF-16 or UTF-32.
   *
   * @throws IOException naming the line, if it is none of these
   */
  public static String decode(byte[] bytes) throws IOException {
    return Text.decode(bytes);
  }

  /** All of a file's bytes. */
  public static byte[] readBytes(Path file) throws IOException {
    return Disk.read(file);
  }

  /** Opens a file for reading. */
  public static SeekableByteChannel open(Path file) throws IOException {
    return Disk.open(file);
  }

  /** The absolute path with links followed as far as it exists; the missing rest is appended. */
  public static Path realPath(Path path) {
    return Disk.realPath(path);
  }

  /** The cause of a failure in a few lower-case words, without the file's name. */
  public static String reason(IOException failure) {
    return Disk.reason(failure);
  }
}
