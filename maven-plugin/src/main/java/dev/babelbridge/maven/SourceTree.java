package dev.babelbridge.maven;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.codehaus.plexus.util.DirectoryScanner;

/** Finds the sources, and names the file that each becomes. */
final class SourceTree {
  private static final Pattern SOURCE = Pattern.compile("(?is)(.+)\\.(?:([cm]?)[jt]s|[jt]sx|es6?)");
  private static final Pattern DECLARATIONS = Pattern.compile("(?i)\\.d\\.[cm]?ts$");
  private static final List<String> NEVER = List.of("**/.*/**", "**/node_modules/**");

  private SourceTree() {}

  /** Each source with its output, in the order of their paths. */
  static Map<Path, Path> targets(Path from, Path to, List<String> includes, List<String> excludes)
      throws MojoFailureException {
    Map<Path, Path> targets = new TreeMap<>();
    Map<Path, Path> sources = new HashMap<>();
    for (String name : scan(from, includes, excludes)) {
      Matcher parts = SOURCE.matcher(name);
      if (!parts.matches() || DECLARATIONS.matcher(name).find()) {
        continue;
      }
      String flavour = parts.group(2) == null ? "" : parts.group(2).toLowerCase(Locale.ROOT);
      Path source = from.resolve(name);
      Path target = to.resolve(parts.group(1) + "." + flavour + "js");
      Path rival = sources.put(target, source);
      if (rival != null) {
        throw new MojoFailureException(
            "%s and %s would both become %s. Rename or exclude one"
                .formatted(rival, source, target));
      }
      targets.put(source, target);
    }
    return targets;
  }

  private static List<String> scan(Path from, List<String> includes, List<String> excludes)
      throws MojoFailureException {
    if (!Files.exists(from)) {
      return List.of();
    }
    if (!Files.isDirectory(from)) {
      throw new MojoFailureException("The sourceDirectory " + from + " is not a folder");
    }
    DirectoryScanner scanner = new DirectoryScanner();
    scanner.setBasedir(from.toFile());
    scanner.setIncludes(includes.isEmpty() ? null : includes.toArray(String[]::new));
    scanner.setExcludes(Stream.concat(NEVER.stream(), excludes.stream()).toArray(String[]::new));
    scanner.scan();
    return Stream.of(scanner.getIncludedFiles()).sorted().toList();
  }
}
