package dev.babelbridge.buildsteps;

import dev.babelbridge.npm.InstallException;
import dev.babelbridge.npm.InstallResult;
import dev.babelbridge.npm.Installer;
import java.util.Optional;

/** Installs the packages of the lock file, unless they are there or are another tool's. */
public record InstallStep(BabelSettings babel, boolean offline) {
  public void run(StepLog log) throws StepFailure, InterruptedException {
    Installer.Builder installer =
        Installer.builder()
            .project(babel.workingDirectory())
            .environment(babel.environment())
            .offline(offline)
            .onProgress(new ProgressLog(log, "Installing packages")::show);
    Optional.ofNullable(babel.cacheDirectory()).ifPresent(installer::cacheDir);
    try {
      Optional<InstallResult> result = installer.build().installIfNeeded();
      if (result.isPresent()) {
        result.get().warnings().forEach(log::warn);
        log.info(result.get().toString());
      }
    } catch (InstallException e) {
      throw new StepFailure(e.getMessage(), e);
    }
  }
}
