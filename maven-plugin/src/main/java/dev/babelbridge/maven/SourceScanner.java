package dev.babelbridge.maven;

import dev.babelbridge.buildsteps.CompileStep;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.codehaus.plexus.util.DirectoryScanner;

/** Finds the sources by Ant patterns, as other Maven plugins do. */
final class SourceScanner {
  private SourceScanner() {}

  /** The files below a folder that the patterns match. */
  static List<Path> scan(Path folder, List<String> includes, List<String> excludes)
      throws MojoFailureException {
    if (!Files.exists(folder)) {
      return List.of();
    }
    if (!Files.isDirectory(folder)) {
      throw new MojoFailureException("The sourceDirectory " + folder + " is not a folder");
    }
    DirectoryScanner scanner = new DirectoryScanner();
    scanner.setBasedir(folder.toFile());
    scanner.setIncludes(includes.isEmpty() ? null : includes.toArray(String[]::new));
    scanner.setExcludes(
        Stream.concat(CompileStep.NEVER.stream(), excludes.stream()).toArray(String[]::new));
    scanner.scan();
    return Stream.of(scanner.getIncludedFiles()).map(folder::resolve).toList();
  }
}
