package dev.babelbridge.gradle;

import javax.inject.Inject;
import org.gradle.api.provider.Property;
import org.gradle.workers.WorkAction;
import org.gradle.workers.WorkParameters;

/** Runs in a worker's JVM. Gradle's own JVM loads this class too, without the library. */
abstract class JobAction implements WorkAction<JobAction.Parameters> {
  interface Parameters extends WorkParameters {
    Property<Job.Settings> getSettings();

    Property<Job> getJob();
  }

  @Inject
  @SuppressWarnings("InjectOnConstructorOfAbstractClass") // Gradle generates the subclass.
  public JobAction() {}

  @Override
  public void execute() {
    JobRunner.run(getParameters().getSettings().get(), getParameters().getJob().get());
  }
}
