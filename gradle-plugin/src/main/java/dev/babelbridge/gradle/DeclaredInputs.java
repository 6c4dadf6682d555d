package dev.babelbridge.gradle;

import dev.babelbridge.build.OutputFiles;
import dev.babelbridge.build.SourceFiles;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Gradle must know a task's inputs before it runs, but only the run shows what is imported. This
 * compares the two.
 *
 * @param mark exists while the last run read more than was declared, and keeps the task out of date
 */
record DeclaredInputs(Set<File> files, File mark) implements Serializable {
  private static final int SHOWN = 5;

  void check(Set<Path> read, Consumer<String> warn) throws IOException {
    Set<Path> declared =
        files.stream().map(file -> SourceFiles.realPath(file.toPath())).collect(Collectors.toSet());
    List<Path> others =
        read.stream()
            .filter(file -> Files.isRegularFile(file) && !ProjectFiles.needsNoDeclaring(file))
            .map(SourceFiles::realPath)
            .filter(file -> !declared.contains(file))
            .sorted()
            .toList();
    if (others.isEmpty()) {
      Files.deleteIfExists(mark.toPath());
      return;
    }
    OutputFiles.write(mark.toPath(), "");
    warn.accept(
        "Gradle does not know that these files were read, so its build cache may give an outdated"
            + " result. Add them, or their folder, with babelBridge.extraInputs.from(...):");
    others.stream().limit(SHOWN).forEach(file -> warn.accept("  " + file));
    if (others.size() > SHOWN) {
      warn.accept("  and " + (others.size() - SHOWN) + " more");
    }
  }
}
