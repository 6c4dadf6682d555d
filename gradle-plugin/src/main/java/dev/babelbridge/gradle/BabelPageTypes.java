package dev.babelbridge.gradle;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileTree;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/** Writes page-props.d.ts, with TypeScript types for the application's ReactPage records. */
@DisableCachingByDefault(because = "The file lies among the sources")
public abstract class BabelPageTypes extends WorkerTask {
  /** For Gradle. */
  public BabelPageTypes() {}

  /** The folders of the application's classes and resources. */
  @Classpath
  public abstract ConfigurableFileCollection getApplication();

  /** What those classes are compiled against. */
  @Classpath
  public abstract ConfigurableFileCollection getClassPath();

  /** The pages that the records may name. */
  @InputFiles
  @PathSensitive(PathSensitivity.RELATIVE)
  public FileTree getPages() {
    return getSettings()
        .get()
        .getWorkingDirectory()
        .getAsFileTree()
        .matching(
            files -> files.include("src/main/js/pages/", "src/pages/", "resources/js/pages/"));
  }

  final boolean hasInertia() {
    return getClassPath().getFiles().stream()
        .anyMatch(jar -> jar.getName().startsWith("babel-bridge-inertia"));
  }

  /** Only the run finds the file's place, so it cannot be declared as an output. */
  final boolean fileIsThere() {
    try {
      String file = Files.readString(note().toPath());
      return file.isEmpty() || new File(file).isFile();
    } catch (IOException neverRan) {
      return false;
    }
  }

  private File note() {
    return new File(getTemporaryDir(), "written");
  }

  @TaskAction
  void write() {
    submit(
        new Job.PageTypes(
            List.copyOf(getApplication().getFiles()),
            List.copyOf(getClassPath().getFiles()),
            note()));
  }
}
