package dev.babelbridge.gradle;

import java.util.Map;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/** Installs the packages of package-lock.json, unless npm, pnpm or Yarn made node_modules. */
@DisableCachingByDefault(because = "The archives have a cache of their own")
public abstract class BabelInstall extends WorkerTask {
  /** For Gradle. */
  public BabelInstall() {}

  /** The digest of each package.json and lock file, in the working directory and above it. */
  @Input
  public Map<String, String> getManifests() {
    return projectFiles().digests(projectFiles().manifests());
  }

  /** Whether only cached archives are used. The default is Gradle's own {@code --offline}. */
  @Internal
  public abstract Property<Boolean> getOffline();

  @TaskAction
  void install() {
    submit(new Job.Install(getOffline().get()));
  }
}
