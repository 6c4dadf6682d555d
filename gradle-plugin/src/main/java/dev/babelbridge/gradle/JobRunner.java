package dev.babelbridge.gradle;

import dev.babelbridge.build.OutputFiles;
import dev.babelbridge.buildsteps.BabelSettings;
import dev.babelbridge.buildsteps.BundleStep;
import dev.babelbridge.buildsteps.CompileStep;
import dev.babelbridge.buildsteps.InstallStep;
import dev.babelbridge.buildsteps.PageTypesStep;
import dev.babelbridge.buildsteps.StepFailure;
import dev.babelbridge.buildsteps.StepLog;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.gradle.api.GradleException;
import org.jspecify.annotations.Nullable;

/** Turns a job into a step, and runs that. */
final class JobRunner {
  private JobRunner() {}

  static void run(Job.Settings settings, Job job) {
    try {
      run(babel(settings), job, new GradleLog());
    } catch (StepFailure | IllegalArgumentException e) {
      // With a cause, Gradle would print the message twice.
      throw new GradleException(Objects.toString(e.getMessage()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new GradleException("Interrupted", e);
    }
  }

  private static void run(BabelSettings babel, Job job, StepLog log)
      throws StepFailure, IOException, InterruptedException {
    if (job instanceof Job.Install install) {
      new InstallStep(babel, install.offline()).run(log);
    } else if (job instanceof Job.Bundle bundle) {
      bundle.inputs().check(step(babel, bundle.app()).run(log), log::warn);
    } else if (job instanceof Job.PageTypes types) {
      Optional<Path> file =
          new PageTypesStep(babel, paths(types.application()), paths(types.classPath())).run(log);
      OutputFiles.write(types.note().toPath(), file.map(Path::toString).orElse(""));
    } else if (job instanceof Job.DevSettings dev) {
      step(babel, dev.app()).saveSettings(dev.aboveResources().toPath());
    } else if (job instanceof Job.Compile compile) {
      CompileStep step =
          new CompileStep(
              babel,
              compile.from().toPath(),
              compile.to().toPath(),
              compile.sourceMaps(),
              compile.esModules(),
              compile.envName(),
              "babel-bridge-gradle-plugin");
      compile
          .inputs()
          .check(
              step.run(paths(compile.files()), build -> build.emptyOutDir(true), log), log::warn);
    }
  }

  private static BundleStep step(BabelSettings babel, Job.App app) {
    return new BundleStep(
        babel,
        app.out().toPath(),
        app.server(),
        app.client(),
        app.baseUrl(),
        app.mode(),
        app.variables());
  }

  private static BabelSettings babel(Job.Settings given) {
    return new BabelSettings(
        given.workingDirectory().toPath(),
        given.environmentVariables(),
        given.encoding(),
        path(given.configFile()),
        given.rootMode(),
        given.babelVersion(),
        given.threads(),
        given.cache(),
        path(given.cacheDirectory()),
        given.remoteCache(),
        given.remoteCacheReadOnly(),
        given.remoteCacheExpiry());
  }

  private static @Nullable Path path(@Nullable File file) {
    return file == null ? null : file.toPath();
  }

  private static List<Path> paths(List<File> files) {
    return files.stream().map(File::toPath).toList();
  }
}
