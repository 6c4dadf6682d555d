package dev.babelbridge.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.cli.pool.WarmPool;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;

/**
 * Where a command runs. In the daemon, the process's own streams, folder and environment are not
 * the caller's, so a command uses only these.
 *
 * @param cwd absolute
 * @param terminal whether a person watches {@code err}
 * @param outTerminal whether a person watches {@code out}
 */
public record Shell(
    InputStream in,
    PrintStream out,
    PrintStream err,
    Path cwd,
    Map<String, String> environment,
    boolean terminal,
    boolean outTerminal,
    WarmPool pool) {
  public static final String PROGRAM = "babel-bridge";
  public static final String CANNOT_WRITE = "cannot write to standard output";

  /** A shell that keeps no Babel for a later run. */
  public Shell(
      InputStream in,
      PrintStream out,
      PrintStream err,
      Path cwd,
      Map<String, String> environment,
      boolean terminal,
      boolean outTerminal) {
    this(in, out, err, cwd, environment, terminal, outTerminal, new WarmPool(0));
  }

  /** The launcher tells which streams are terminals, which Java cannot ask by itself. */
  public static Shell ofProcess() {
    return new Shell(
        System.in,
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        Path.of("").toAbsolutePath(),
        System.getenv(),
        Boolean.getBoolean("babelbridge.terminal"),
        Boolean.getBoolean("babelbridge.outTerminal"));
  }

  public Shell with(Map<String, String> variables) {
    return new Shell(in, out, err, cwd, Map.copyOf(variables), terminal, outTerminal, pool);
  }

  public Shell withStreams(InputStream input, PrintStream output, PrintStream errors) {
    return new Shell(input, output, errors, cwd, environment, terminal, outTerminal, pool);
  }

  public Path path(String written) {
    return cwd.resolve(written).normalize();
  }

  /** A path as the user would write it. */
  public String show(Path path) {
    return path.startsWith(cwd) && !path.equals(cwd)
        ? cwd.relativize(path).toString()
        : path.toString();
  }

  public boolean colours() {
    String forced = environment.getOrDefault("FORCE_COLOR", "");
    if (!forced.isEmpty()) {
      return !forced.equals("0") && !forced.equals("false");
    }
    return redraws() && environment.getOrDefault("NO_COLOR", "").isEmpty();
  }

  /** Whether a line on {@code err} can be written over. */
  public boolean redraws() {
    return terminal && !"dumb".equals(environment.get("TERM"));
  }

  /** The way from the working directory to a file, with forward slashes. */
  public String relative(Path file) {
    boolean reachable = String.valueOf(cwd.getRoot()).equals(String.valueOf(file.getRoot()));
    Path way = reachable ? cwd.relativize(file) : file;
    return way.toString().replace(file.getFileSystem().getSeparator(), "/");
  }
}
