package dev.babelbridge.cli;

/** The command line is wrong, and nothing was done. The message has one fault to a line. */
final class UsageError extends RuntimeException {
  UsageError(String message) {
    super(message);
  }
}
