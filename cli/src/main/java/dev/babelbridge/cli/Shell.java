package dev.babelbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;

/**
 * Where a command runs.
 *
 * @param cwd absolute
 * @param terminal whether a person watches {@code err}
 */
record Shell(
    InputStream in,
    PrintStream out,
    PrintStream err,
    Path cwd,
    Map<String, String> environment,
    boolean terminal) {

  /** The launcher tells whether stderr is a terminal, which Java cannot ask by itself. */
  static Shell ofProcess() {
    return new Shell(
        System.in,
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        Path.of("").toAbsolutePath(),
        System.getenv(),
        Boolean.getBoolean("babelbridge.terminal"));
  }

  Shell with(Map<String, String> variables) {
    return new Shell(in, out, err, cwd, Map.copyOf(variables), terminal);
  }

  Path path(String written) {
    return cwd.resolve(written).normalize();
  }

  /** A path as the user would write it. */
  String show(Path path) {
    return path.startsWith(cwd) && !path.equals(cwd)
        ? cwd.relativize(path).toString()
        : path.toString();
  }

  boolean colours() {
    String forced = environment.getOrDefault("FORCE_COLOR", "");
    if (!forced.isEmpty()) {
      return !forced.equals("0") && !forced.equals("false");
    }
    return redraws() && environment.getOrDefault("NO_COLOR", "").isEmpty();
  }

  /** Whether a line on {@code err} can be written over. */
  boolean redraws() {
    return terminal && !"dumb".equals(environment.get("TERM"));
  }

  /** The way from a folder to a file, with forward slashes. */
  static String way(Path folder, Path file) {
    boolean reachable = String.valueOf(folder.getRoot()).equals(String.valueOf(file.getRoot()));
    Path way = reachable ? folder.relativize(file) : file;
    return way.toString().replace(file.getFileSystem().getSeparator(), "/");
  }
}
