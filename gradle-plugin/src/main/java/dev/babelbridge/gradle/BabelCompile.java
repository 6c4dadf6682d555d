package dev.babelbridge.gradle;

import java.util.List;
import java.util.stream.Stream;
import org.gradle.api.file.ConfigurableFileTree;
import org.gradle.api.file.FileTree;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;

/** Compiles each script, and puts the media that it imports at their URLs. */
@CacheableTask
public abstract class BabelCompile extends SourcesTask {
  /** For Gradle. */
  public BabelCompile() {}

  private CompileOptions options() {
    return getSettings().get().getCompile();
  }

  @Override
  List<?> ownOptions() {
    CompileOptions options = options();
    return Stream.of(
            options.getIncludes(),
            options.getExcludes(),
            options.getSourceMaps(),
            options.getEsModules(),
            options.getEnvName())
        .map(Provider::getOrNull)
        .toList();
  }

  /** The source directory's files. It may lie outside the working directory. */
  @InputFiles
  @IgnoreEmptyDirectories
  @PathSensitive(PathSensitivity.RELATIVE)
  public FileTree getSources() {
    ConfigurableFileTree tree = getObjects().fileTree().from(options().getSourceDirectory());
    tree.exclude("**/node_modules", "**/.*");
    return tree;
  }

  @TaskAction
  void compile() {
    CompileOptions options = options();
    FileTree chosen =
        getSources()
            .matching(
                files ->
                    files
                        .include(options.getIncludes().get())
                        .exclude(options.getExcludes().get()));
    submit(
        new Job.Compile(
            options.getSourceDirectory().getAsFile().get(),
            List.copyOf(chosen.getFiles()),
            getOutputDirectory().getAsFile().get(),
            options.getSourceMaps().get(),
            options.getEsModules().get(),
            options.getEnvName().getOrNull(),
            declaredInputs()));
  }
}
