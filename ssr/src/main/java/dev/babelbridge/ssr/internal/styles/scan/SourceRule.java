package dev.babelbridge.ssr.internal.styles.scan;

import dev.babelbridge.internal.files.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a {@code @source} names.
 *
 * @param glob from the folder, or empty for the folder as a whole
 */
public record SourceRule(Path folder, String glob, boolean negated) {
  private static final Pattern BRACES = Pattern.compile("\\{([^{}]*,[^{}]*)}");

  /** One source for each choice in a pattern's braces, with its folder as deep as it can be. */
  public static List<SourceRule> of(Path base, String pattern, boolean negated) {
    Matcher braces = BRACES.matcher(pattern);
    if (braces.find()) {
      String before = pattern.substring(0, braces.start());
      String after = pattern.substring(braces.end());
      return Arrays.stream(braces.group(1).split(",", -1))
          .flatMap(choice -> of(base, before + choice + after, negated).stream())
          .distinct()
          .toList();
    }
    int star = pattern.indexOf('*');
    int split = star < 0 ? pattern.length() : pattern.lastIndexOf('/', star) + 1;
    Path path = Disk.realPath(base.resolve(pattern.substring(0, split)).normalize());
    String glob = pattern.substring(split);
    if (star < 0 && !Files.isDirectory(path)) {
      String name = String.valueOf(path.getFileName());
      String literal = Files.exists(path) ? name.replaceAll("[\\[?\\\\]", "\\\\$0") : name;
      return List.of(new SourceRule(path.resolveSibling(""), literal, negated));
    }
    return List.of(new SourceRule(path, glob.equals("**/*") ? "" : glob, negated));
  }

  PathsBelow pattern() {
    return PathsBelow.of(folder, glob.isEmpty() ? "**" : glob);
  }
}
