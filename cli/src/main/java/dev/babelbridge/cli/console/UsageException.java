package dev.babelbridge.cli.console;

/** The command line is wrong, and nothing was done. The message has one fault to a line. */
public final class UsageException extends RuntimeException {
  public UsageException(String message) {
    super(message);
  }
}
