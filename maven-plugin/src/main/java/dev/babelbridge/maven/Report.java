package dev.babelbridge.maven;

import dev.babelbridge.BabelException;
import dev.babelbridge.MediaAsset;
import dev.babelbridge.TransformResult;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/** Tells the user how one module's build went. What many files say alike is told once. */
final class Report {
  private final Log log;
  private final Set<String> errors = new LinkedHashSet<>();
  private final Set<String> warnings = new HashSet<>();
  private final Set<String> media = new HashSet<>();
  private int files;
  private int cached;
  private boolean engineRan;

  Report(Log log) {
    this.log = log;
  }

  void compiled(Path source, TransformResult result) {
    engineRan |= !result.cached();
    result.log().forEach(log::info);
    result.warnings().stream().filter(warnings::add).forEach(log::warn);
    if (result.ignored()) {
      log.debug(source + " is ignored by the Babel config");
      return;
    }
    files++;
    cached += result.cached() ? 1 : 0;
    result.media().stream().map(MediaAsset::servedPath).forEach(media::add);
  }

  void noConfig(Path module) {
    log.warn(
        "No Babel config applies, so JSX, TypeScript and media imports are not compiled. Add "
            + module.resolve("babel.config.json"));
  }

  /** Positions are written as the Java compiler's are, from column 1, so that IDEs link them. */
  void error(Path source, BabelException failure) {
    engineRan |= failure.kind() == BabelException.Kind.SOURCE;
    String position =
        failure.line().isPresent()
            ? ":[" + failure.line().getAsInt() + "," + (failure.column().orElse(0) + 1) + "] "
            : ": ";
    error(
        failure.file().orElse(source)
            + position
            + failure.reason().replaceFirst(" \\(\\d+:\\d+\\):?$", "")
            + failure.codeFrame().map(frame -> "\n" + frame).orElse(""));
  }

  void error(String message) {
    if (errors.add(message)) {
      message.lines().forEach(log::error);
    }
  }

  boolean failed() {
    return !errors.isEmpty();
  }

  boolean engineRan() {
    return engineRan;
  }

  void finish(Path destination) throws MojoFailureException {
    if (failed()) {
      StringBuilder summary = new StringBuilder("Babel found " + count(errors.size(), "error"));
      errors.forEach(error -> summary.append('\n').append(error.lines().findFirst().orElse("")));
      throw new MojoFailureException(summary.toString());
    }
    if (files > 0) {
      log.info(
          "Compiled %s (%s from the cache) and %s to %s"
              .formatted(
                  count(files, "file"), cached, count(media.size(), "media file"), destination));
    }
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
