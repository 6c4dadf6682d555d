package dev.babelbridge.maven;

import dev.babelbridge.buildsteps.PageTypesStep;
import dev.babelbridge.buildsteps.StepFailure;
import dev.babelbridge.buildsteps.StepLog;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes page-props.d.ts, with TypeScript types for the application's ReactPage records. */
@Mojo(
    name = "types",
    defaultPhase = LifecyclePhase.PROCESS_CLASSES,
    requiresDependencyResolution = ResolutionScope.COMPILE,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class TypesMojo extends BabelMojo {
  @Parameter(defaultValue = "${project.build.outputDirectory}", readonly = true, required = true)
  File classesDirectory;

  @Parameter(defaultValue = "${project.compileClasspathElements}", readonly = true, required = true)
  List<String> classPath;

  @Override
  void run(StepLog log) throws StepFailure {
    // With no classes, it would empty the types of a module that shares its working directory.
    if (!isParent()) {
      new PageTypesStep(
              settings(),
              List.of(absolute(classesDirectory)),
              classPath.stream().map(Path::of).toList())
          .run(log)
          .ifPresent(this::refresh);
    }
  }
}
