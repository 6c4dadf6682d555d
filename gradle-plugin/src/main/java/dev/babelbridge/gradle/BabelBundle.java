package dev.babelbridge.gradle;

import java.util.Arrays;
import java.util.List;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.TaskAction;

/** Bundles the app for server rendering and for the browser. */
@CacheableTask
public abstract class BabelBundle extends SourcesTask {
  /** For Gradle. */
  public BabelBundle() {}

  @Override
  List<?> ownOptions() {
    Job.App app = app();
    return Arrays.asList(app.server(), app.client(), app.baseUrl(), app.mode(), app.variables());
  }

  private Job.App app() {
    return Job.App.of(getSettings().get().getBundle(), getOutputDirectory().getAsFile().get());
  }

  @TaskAction
  void bundle() {
    submit(new Job.Bundle(app(), declaredInputs()));
  }
}
