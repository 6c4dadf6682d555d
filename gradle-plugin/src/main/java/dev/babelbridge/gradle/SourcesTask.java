package dev.babelbridge.gradle;

import java.io.File;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileTree;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.work.DisableCachingByDefault;

/** A task whose output follows from the files in the working directory. */
@DisableCachingByDefault(because = "Each task decides")
public abstract class SourcesTask extends WorkerTask {
  SourcesTask() {}

  /** Where the result goes. */
  @OutputDirectory
  public abstract DirectoryProperty getOutputDirectory();

  /** Folders that builds write to, which are no sources. */
  @Internal
  public abstract ConfigurableFileCollection getBuildFolders();

  /** The files in the working directory. */
  @InputFiles
  @IgnoreEmptyDirectories
  @PathSensitive(PathSensitivity.RELATIVE)
  public FileTree getProjectSources() {
    return projectFiles().sources(getObjects(), getBuildFolders().getFiles());
  }

  /** The files that the block {@code babelBridge} names. */
  @InputFiles
  @PathSensitive(PathSensitivity.RELATIVE)
  public FileCollection getNamedFiles() {
    BabelBridgeExtension settings = getSettings().get();
    FileCollection files = settings.getExtraInputs();
    return settings.getConfigFile().isPresent()
        ? files.plus(getObjects().fileCollection().from(settings.getConfigFile()))
        : files;
  }

  /** The digests of the configs and lock files, in the working directory and above it. */
  @Input
  public Map<String, String> getConfigs() {
    return projectFiles().digests(projectFiles().surroundings());
  }

  /** The settings that can change the output. */
  @Input
  public List<?> getOptions() {
    Job.Settings settings = Job.Settings.of(getSettings().get());
    return Arrays.asList(
        settings.environmentVariables(),
        settings.encoding(),
        settings.rootMode(),
        settings.babelVersion(),
        ownOptions());
  }

  abstract List<?> ownOptions();

  /** The environment variables that are likely to be read. */
  @Input
  public Map<String, String> getEnvironment() {
    BabelBridgeExtension settings = getSettings().get();
    return projectFiles()
        .variables(
            Stream.ofNullable(settings.getConfigFile().getAsFile().getOrNull()),
            settings.getBundle().getVariables().get());
  }

  /** For Gradle. */
  @Inject
  @SuppressWarnings("JavaxInjectOnAbstractMethod") // Gradle generates the subclass.
  protected abstract ObjectFactory getObjects();

  final boolean readOnlyItsInputs() {
    return !mark().exists();
  }

  final DeclaredInputs declaredInputs() {
    Set<File> files = new HashSet<>(getInputs().getFiles().getAsFileTree().getFiles());
    files.addAll(projectFiles().surroundings());
    return new DeclaredInputs(files, mark());
  }

  private File mark() {
    return new File(getTemporaryDir(), "read-undeclared-files");
  }
}
