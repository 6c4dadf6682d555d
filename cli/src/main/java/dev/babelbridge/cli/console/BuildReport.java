package dev.babelbridge.cli.console;

import dev.babelbridge.BabelException;
import dev.babelbridge.TransformResult;
import dev.babelbridge.build.BuildException;
import dev.babelbridge.build.BuildListener;
import dev.babelbridge.build.BuildResult;
import dev.babelbridge.build.CompiledFile;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Tells the user how a build goes. What many files would say alike is said once. Scripts read the
 * words of {@code @babel/cli}, so standard output has more only where it is a terminal.
 */
public final class BuildReport implements BuildListener {
  /** How the report that {@code BABEL_SHOW_CONFIG_FOR} asks for starts. */
  private static final String SHOWN_CONFIG = "Babel configs on ";

  /** How much is told. */
  public enum Detail {
    QUIET,
    USUAL,
    VERBOSE
  }

  /** Where the code goes. */
  public enum Destination {
    FOLDER,
    FILE,
    STDOUT
  }

  /**
   * How the report is worded.
   *
   * @param hintTypeScript whether to say so where TypeScript files are passed over
   * @param outputName an output's path, by way of {@code --out-dir} as the user wrote it
   */
  public record Style(
      Detail detail,
      Destination destination,
      boolean colours,
      boolean hintTypeScript,
      UnaryOperator<Path> outputName) {}

  private final Shell shell;
  private final Style style;
  private final ProgressLine progress;

  /** Stdout as with {@code @babel/cli}, unless that carries the code. */
  private final PrintStream notes;

  private final Set<String> said = new HashSet<>();
  private Function<Path, List<String>> logOfFailed = source -> List.of();
  private boolean hintedTypeScript;
  private boolean engineSpoke;
  private boolean update;
  private int compiled;
  private int cached;
  private int failures;
  private volatile int imagesDone;
  private volatile int imagesTotal;

  public BuildReport(Shell shell, Style style) {
    this.shell = shell;
    this.style = style;
    this.progress = new ProgressLine(shell, style.detail() != Detail.QUIET);
    this.notes = style.destination() == Destination.STDOUT ? shell.err() : shell.out();
  }

  /** Names where the log of a source that fails is to be had, since a failure carries none. */
  public void logFailedWith(Function<Path, List<String>> log) {
    this.logOfFailed = log;
  }

  /** Prints the joined code. */
  public void code(String text) {
    progress.clear();
    shell.out().append(text).flush();
  }

  @Override
  public void passedOver(Path file) {
    if (style.hintTypeScript()
        && !hintedTypeScript
        && file.toString().contains(".ts")
        && Pattern.matches(".*(?<!\\.d)\\.tsx?", file.toString())) {
      hintedTypeScript = true;
      hint("TypeScript files are compiled only with --extensions .js,.jsx,.ts,.tsx");
    }
  }

  @Override
  public void started(int total, boolean update) {
    this.update = update;
    compiled = 0;
    cached = 0;
    failures = 0;
    said.clear();
    progress.start();
  }

  @Override
  public void progress(int done, int total) {
    if (imagesDone < imagesTotal) {
      progress.show("Resizing images", imagesDone, imagesTotal);
    } else {
      progress.show("Compiling", done, total);
    }
  }

  /** Notes how far the resizing of images is, for the next {@link #progress}. From any thread. */
  public void imageProgress(int done, int total) {
    imagesTotal = total;
    imagesDone = done;
  }

  /** In an update, only what changed counts. */
  @Override
  public void compiled(CompiledFile file) {
    TransformResult result = file.result();
    engineSpoke |= !result.cached() && !(result.log().isEmpty() && result.warnings().isEmpty());
    boolean news = !update || !result.cached() || file.changed();
    if (news) {
      result.log().forEach(this::log);
    }
    if (style.detail() == Detail.VERBOSE && file.output().isPresent()) {
      Path output = style.outputName().apply(file.output().get());
      print(notes, shell.relative(file.source()) + " -> " + output);
    }
    if (news) {
      result.warnings().forEach(this::warning);
      compiled += result.ignored() ? 0 : 1;
      cached += !result.ignored() && result.cached() ? 1 : 0;
    }
  }

  private void log(String line) {
    once(line.startsWith(SHOWN_CONFIG) ? shell.out() : notes, line);
  }

  @Override
  public void failed(Path source, BabelException failure) {
    logOfFailed.apply(source).forEach(this::log);
    fail(ErrorText.describe(shell, failure, style.colours()));
  }

  @Override
  public void failed(BuildException failure) {
    fail(ErrorText.describe(shell, failure));
  }

  @Override
  public void failedAlike(Path source) {
    fail(shell.show(source) + ": not compiled, for the same reason");
  }

  @Override
  public void warning(String message) {
    once(shell.err(), message);
  }

  @Override
  public void finished(BuildResult result) {
    progress.clear();
    boolean toFolder = style.destination() == Destination.FOLDER;
    boolean toFile = style.destination() == Destination.FILE;
    if (failures > 0) {
      if (toFolder || (toFile && shell.terminal() && !result.outputs().isEmpty())) {
        hint(count(compiled) + " compiled, " + failures + " failed.");
      }
    } else if (style.detail() != Detail.QUIET
        && (toFolder || (toFile && shell.outTerminal()))
        && (compiled > 0 || !update)) {
      String took = result.duration().toMillis() + "ms";
      String hits = shell.outTerminal() ? ", " + cached + " cached" : "";
      print(
          notes, "Successfully compiled " + count(compiled) + " with Babel (" + took + hits + ").");
    }
  }

  @Override
  public void watching() {
    if (style.detail() != Detail.QUIET) {
      print(notes, "The watcher is ready.");
    }
  }

  /** Whether a result that did not come from the cache had a log or a warning. */
  public boolean engineSpoke() {
    return engineSpoke;
  }

  /** Leaves the line free for another message, where a build is cut short. */
  public void clearProgress() {
    progress.clear();
  }

  private void fail(String message) {
    failures++;
    print(shell.err(), message);
  }

  private void hint(String message) {
    if (style.detail() != Detail.QUIET) {
      print(shell.err(), Shell.PROGRAM + ": " + message);
    }
  }

  private static String count(int files) {
    return files + (files == 1 ? " file" : " files");
  }

  private void once(PrintStream stream, String message) {
    if (said.add(message)) {
      print(stream, message);
    }
  }

  private void print(PrintStream stream, String message) {
    progress.clear();
    stream.println(message);
  }
}
