package dev.babelbridge.maven;

import java.util.List;
import org.apache.maven.plugin.logging.SystemStreamLog;

/** Adds what a goal logs to a list. */
final class RecordingLog extends SystemStreamLog {
  private final List<String> lines;

  RecordingLog(List<String> lines) {
    this.lines = lines;
  }

  @Override
  public void info(CharSequence line) {
    lines.add(line.toString());
  }

  @Override
  public void warn(CharSequence line) {
    lines.add("warning: " + line);
  }

  @Override
  public void error(CharSequence line) {
    lines.add("error: " + line);
  }
}
