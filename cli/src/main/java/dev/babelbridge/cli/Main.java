package dev.babelbridge.cli;

import dev.babelbridge.cli.command.Commands;
import dev.babelbridge.cli.console.Shell;

/** Runs the {@code babel-bridge} command. */
public final class Main {
  private Main() {}

  /** Exits with 0 when done, 1 when some input failed, and 2 for wrong usage. */
  public static void main(String[] args) {
    System.exit(Commands.run(Shell.ofProcess(), args));
  }
}
