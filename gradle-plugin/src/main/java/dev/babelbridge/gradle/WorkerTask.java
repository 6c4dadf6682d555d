package dev.babelbridge.gradle;

import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Internal;
import org.gradle.process.JavaForkOptions;
import org.gradle.work.DisableCachingByDefault;
import org.gradle.workers.WorkerExecutor;

/**
 * Runs a job in a JVM of its own. That keeps the JavaScript engine and its heap out of Gradle's
 * daemon, and the library's dependencies away from those of other plugins.
 */
@DisableCachingByDefault(because = "Each task decides")
public abstract class WorkerTask extends DefaultTask {
  WorkerTask() {}

  /** The jars of babel-bridge. */
  @Classpath
  public abstract ConfigurableFileCollection getWorkerClasspath();

  /** The project's block {@code babelBridge}. */
  @Internal
  public abstract Property<BabelBridgeExtension> getSettings();

  /** For Gradle. */
  @Inject
  @SuppressWarnings("JavaxInjectOnAbstractMethod") // Gradle generates the subclass.
  protected abstract WorkerExecutor getWorkers();

  final ProjectFiles projectFiles() {
    return new ProjectFiles(getSettings().get().getWorkingDirectory().getAsFile().get());
  }

  final void submit(Job job) {
    Job.Settings settings = Job.Settings.of(getSettings().get());
    if (!settings.workingDirectory().isDirectory()) {
      throw new GradleException(
          "The workingDirectory " + settings.workingDirectory() + " is not a folder");
    }
    getWorkers()
        .processIsolation(
            worker -> {
              worker.getClasspath().from(getWorkerClasspath());
              configure(worker.getForkOptions());
            })
        .submit(
            JobAction.class,
            parameters -> {
              parameters.getSettings().set(settings);
              parameters.getJob().set(job);
            });
  }

  private void configure(JavaForkOptions jvm) {
    jvm.setEnvironment(System.getenv());
    jvm.setMaxHeapSize(getSettings().get().getMaxHeapSize().get());
    jvm.jvmArgs("--enable-native-access=ALL-UNNAMED");
    if (Runtime.version().feature() >= 24) {
      jvm.jvmArgs("--sun-misc-unsafe-memory-access=allow");
    }
    // A proxy or a company's certificates are set in gradle.properties.
    for (String name : System.getProperties().stringPropertyNames()) {
      if (name.matches(
          "https?\\.(proxyHost|proxyPort|nonProxyHosts)|javax\\.net\\.ssl\\.trustStore(Type)?")) {
        jvm.systemProperty(name, System.getProperty(name));
      }
    }
  }
}
