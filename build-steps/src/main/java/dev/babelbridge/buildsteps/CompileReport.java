package dev.babelbridge.buildsteps;

import static dev.babelbridge.buildsteps.ErrorLog.count;

import dev.babelbridge.BabelException;
import dev.babelbridge.MediaAsset;
import dev.babelbridge.TransformResult;
import dev.babelbridge.build.BuildException;
import dev.babelbridge.build.BuildListener;
import dev.babelbridge.build.CompiledFile;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Tells the user how one module's build went. What many files say alike is told once. */
final class CompileReport implements BuildListener {
  private final StepLog log;
  private final ErrorLog errors;
  private final Set<String> warnings = new HashSet<>();
  private final Set<String> media = new HashSet<>();
  private final Set<Path> dependencies = new HashSet<>();
  private int files;
  private int cached;
  private boolean engineRan;

  CompileReport(StepLog log) {
    this.log = log;
    this.errors = new ErrorLog(log);
  }

  @Override
  public void compiled(CompiledFile file) {
    TransformResult result = file.result();
    engineRan |= !result.cached();
    dependencies.addAll(result.dependencies());
    result.log().forEach(log::info);
    result.warnings().forEach(this::warning);
    if (result.ignored()) {
      log.debug(file.source() + " is ignored by the Babel config");
      return;
    }
    files++;
    cached += result.cached() ? 1 : 0;
    result.mediaFiles().stream().map(MediaAsset::servedPath).forEach(media::add);
  }

  @Override
  public void warning(String message) {
    if (warnings.add(message)) {
      log.warn(message);
    }
  }

  void noConfig(Path folder) {
    warning(
        "No Babel config applies, so JSX, TypeScript and media imports are not compiled. Add "
            + folder.resolve("babel.config.json"));
  }

  @Override
  public void failed(Path source, BabelException failure) {
    engineRan |= failure.kind() == BabelException.Kind.SOURCE;
    errors.add(
        failure.file().orElse(source),
        failure.line().orElse(0),
        failure.column().orElse(0),
        failure.reason(),
        failure.codeFrame().orElse(""));
  }

  @Override
  public void failed(BuildException failure) {
    boolean clash = failure.kind() == BuildException.Kind.OUTPUT_CLASH;
    String source =
        failure.kind() == BuildException.Kind.IO
            ? failure.source().map(file -> file + ": ").orElse("")
            : "";
    errors.add(source + failure.getMessage() + (clash ? ". Rename or exclude one" : ""));
  }

  Set<Path> dependencies() {
    return dependencies;
  }

  boolean engineRan() {
    return engineRan;
  }

  void finish(Path destination) throws StepFailure {
    errors.failIfAny("Babel");
    if (files > 0) {
      log.info(
          "Compiled %s (%s from the cache) and %s to %s"
              .formatted(
                  count(files, "file"), cached, count(media.size(), "media file"), destination));
    }
  }
}
