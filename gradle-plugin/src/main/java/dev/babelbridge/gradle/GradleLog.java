package dev.babelbridge.gradle;

import dev.babelbridge.buildsteps.StepLog;
import org.gradle.api.logging.Logger;
import org.gradle.api.logging.Logging;

/** Gradle's log, for the steps. */
final class GradleLog implements StepLog {
  private final Logger log = Logging.getLogger(BabelBridgePlugin.class);

  @Override
  public void debug(String line) {
    log.debug(line);
  }

  @Override
  public void info(String line) {
    log.lifecycle(line);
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
    return ":" + line + ":" + column + ": error: ";
  }
}
