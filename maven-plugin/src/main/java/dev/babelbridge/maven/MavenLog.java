package dev.babelbridge.maven;

import dev.babelbridge.buildsteps.StepLog;
import org.apache.maven.plugin.logging.Log;

/** Maven's log, for the steps. */
record MavenLog(Log log) implements StepLog {
  @Override
  public void debug(String line) {
    log.debug(line);
  }

  @Override
  public void info(String line) {
    log.info(line);
  }

  @Override
  public void warn(String line) {
    log.warn(line);
  }

  @Override
  public void error(String line) {
    log.error(line);
  }

  @Override
  public String position(int line, int column) {
    return ":[" + line + "," + column + "] ";
  }
}
