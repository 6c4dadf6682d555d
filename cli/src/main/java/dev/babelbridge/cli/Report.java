package dev.babelbridge.cli;

import dev.babelbridge.BabelException;
import dev.babelbridge.TransformResult;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Tells the user how a build goes. What many files would say alike is said once. */
final class Report {
  private static final long QUICK_MILLIS = 700;
  private static final long REDRAW_MILLIS = 100;

  enum Detail {
    QUIET,
    USUAL,
    VERBOSE
  }

  private final Shell shell;
  private final Detail detail;
  private final boolean colours;

  /** Stdout as with {@code @babel/cli}, unless that carries the code. */
  private final PrintStream notes;

  private final Set<String> said = new HashSet<>();
  private long start;
  private long drawnAt;
  private boolean drawn;
  private boolean again;
  private int total;
  private int done;
  private int compiled;
  private int cached;
  private int failures;

  Report(Shell shell, Detail detail, boolean colours, boolean codeOnStdout) {
    this.shell = shell;
    this.detail = detail;
    this.colours = colours;
    this.notes = codeOnStdout ? shell.err() : shell.out();
  }

  /** In a build that runs {@code again}, only what changed counts. */
  void begin(int files, boolean again) {
    this.again = again;
    start = System.nanoTime();
    total = files;
    drawnAt = 0;
    done = 0;
    compiled = 0;
    cached = 0;
    failures = 0;
    said.clear();
  }

  void advance() {
    done++;
  }

  boolean failed() {
    return failures > 0;
  }

  void result(TransformResult result, boolean changed) {
    if (again && result.cached() && !changed) {
      return;
    }
    result.log().forEach(line -> once(notes, line));
    result.warnings().forEach(this::warn);
    if (!result.ignored()) {
      compiled++;
      cached += result.cached() ? 1 : 0;
    }
  }

  void failure(Source source, BabelException failure) {
    String cause = failure.reason().replace(source.file().toString(), "");
    boolean known = failure.kind() == BabelException.Kind.CONFIG && !said.add(cause);
    failure(
        known
            ? shell.show(source.file()) + ": not compiled, for the same reason"
            : Failures.describe(shell, failure, colours));
  }

  void failure(String message) {
    failures++;
    print(shell.err(), message);
  }

  void warn(String message) {
    once(shell.err(), message);
  }

  void hint(String message) {
    if (detail != Detail.QUIET) {
      print(shell.err(), Main.NAME + ": " + message);
    }
  }

  void detail(String message) {
    if (detail == Detail.VERBOSE) {
      print(notes, message);
    }
  }

  /** Scripts wait for the words of {@code @babel/cli}, so only people are told more. */
  void summarise() {
    if (failed()) {
      hint(count(compiled, "file") + " compiled, " + failures + " failed.");
    } else if (detail != Detail.QUIET && (compiled > 0 || !again)) {
      String hits = shell.terminal() || detail == Detail.VERBOSE ? ", " + cached + " cached" : "";
      String files = count(compiled, "file");
      print(
          notes,
          "Successfully compiled " + files + " with Babel (" + millis() + "ms" + hits + ").");
    }
  }

  /** Also in the words of {@code @babel/cli}. */
  void watching() {
    if (detail != Detail.QUIET) {
      print(notes, "The watcher is ready.");
    }
  }

  void showProgress() {
    if (!shell.redraws() || detail == Detail.QUIET) {
      return;
    }
    long now = millis();
    if (now >= QUICK_MILLIS && now - drawnAt >= REDRAW_MILLIS) {
      drawnAt = now;
      drawn = true;
      shell.err().print("\r\033[KCompiling: " + done + " of " + total + ", " + now / 1000 + " s");
      shell.err().flush();
    }
  }

  void clearProgress() {
    if (drawn) {
      drawn = false;
      shell.err().print("\r\033[K");
      shell.err().flush();
    }
  }

  private long millis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
  }

  private static String count(int number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }

  private void once(PrintStream stream, String message) {
    if (said.add(message)) {
      print(stream, message);
    }
  }

  private void print(PrintStream stream, String message) {
    clearProgress();
    stream.println(message);
  }
}
