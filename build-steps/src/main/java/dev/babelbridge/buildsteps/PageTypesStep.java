package dev.babelbridge.buildsteps;

import dev.babelbridge.inertia.PageTypes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Writes TypeScript types for the application's page records.
 *
 * @param outputFolders its classes and resources
 */
public record PageTypesStep(BabelSettings babel, List<Path> outputFolders, List<Path> classPath) {
  /** Returns the file, unless there is no such record. */
  public Optional<Path> run(StepLog log) throws StepFailure {
    try {
      Optional<Path> file = PageTypes.write(babel.workingDirectory(), outputFolders, classPath);
      file.ifPresent(types -> log.info("The types of the pages' props are in " + types));
      return file;
    } catch (IOException e) {
      throw StepFailure.cannotWrite("the pages' types in " + babel.workingDirectory(), e);
    }
  }
}
