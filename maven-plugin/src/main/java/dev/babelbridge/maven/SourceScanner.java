package dev.babelbridge.maven;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.codehaus.plexus.util.DirectoryScanner;

/** Finds the sources by Ant patterns, as other Maven plugins do. */
final class SourceScanner {
  private static final Pattern SOURCE = Pattern.compile("(?is).+\\.([cm]?[jt]s|[jt]sx|es6?)");
  private static final Pattern DECLARATIONS = Pattern.compile("(?i)\\.d\\.[cm]?ts$");
  private static final List<String> NEVER = List.of("**/.*/**", "**/node_modules/**");

  private SourceScanner() {}

  /** The sources below a folder, in the order of their paths. */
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
    scanner.setExcludes(Stream.concat(NEVER.stream(), excludes.stream()).toArray(String[]::new));
    scanner.scan();
    return Stream.of(scanner.getIncludedFiles())
        .filter(name -> SOURCE.matcher(name).matches() && !DECLARATIONS.matcher(name).find())
        .map(folder::resolve)
        .sorted()
        .toList();
  }
}
