package dev.babelbridge.buildsteps;

/** A build tool's log. */
public interface StepLog {
  void debug(String line);

  void info(String line);

  void warn(String line);

  void error(String line);

  /** What follows a file's name, as the tool's Java compiler writes it. Both count from 1. */
  String position(int line, int column);
}
