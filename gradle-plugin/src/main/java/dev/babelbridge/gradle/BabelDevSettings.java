package dev.babelbridge.gradle;

import java.io.File;
import java.util.Objects;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/**
 * Tells an application that runs from the build's folders how to bundle its sources in dev mode.
 */
@UntrackedTask(because = "The file has this machine's paths and defaults")
public abstract class BabelDevSettings extends WorkerTask {
  /** For Gradle. */
  public BabelDevSettings() {}

  /** Where processResources puts the bundle. */
  @Internal
  public abstract Property<File> getResourcesFolder();

  @TaskAction
  void save() {
    File resources = getResourcesFolder().get();
    Job.App app =
        Job.App.of(
            getSettings().get().getBundle(), new File(resources, BabelBridgePlugin.BUNDLE_PATH));
    submit(new Job.DevSettings(app, Objects.requireNonNull(resources.getParentFile())));
  }
}
