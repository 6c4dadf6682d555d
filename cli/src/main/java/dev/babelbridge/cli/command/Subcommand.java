package dev.babelbridge.cli.command;

import dev.babelbridge.cli.console.Shell;
import picocli.CommandLine.Option;

/** A command, whose flags picocli has put into its fields. */
abstract class Subcommand {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  /** {@code Main} has acted on this by the time that a command runs. */
  @Option(
      names = "--no-daemon",
      order = Integer.MAX_VALUE - 1,
      description = "Run in this process, and start no daemon.")
  boolean noDaemon;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  /** Returns the exit code. */
  abstract int run(Shell shell) throws InterruptedException;
}
