package dev.babelbridge;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which packages a module's packages use. By its sources, since it is compiled after this one. */
final class ModuleSources {
  private static final Pattern OWN = Pattern.compile("(?m)^package dev\\.babelbridge\\.([\\w.]+);");
  private static final Pattern USED =
      Pattern.compile("(?<!\")dev\\.babelbridge((?:\\.[a-z]\\w*)*)\\.[A-Z]");

  private ModuleSources() {}

  /** Names are those below {@code dev.babelbridge}, which itself is {@code api}. */
  static Map<String, Set<String>> uses(String module) throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    try (Stream<Path> all = Files.walk(Projects.CHECKOUT.resolve(module + "/src/main/java"))) {
      for (Path source : all.filter(Files::isRegularFile).toList()) {
        String code = Files.readString(source).replaceAll("(?s)(?m)^\\s*/\\*\\*.*?\\*/", "");
        Matcher own = OWN.matcher(code);
        if (own.find()) {
          USED.matcher(code)
              .results()
              .map(used -> used.group(1).isEmpty() ? "api" : used.group(1).substring(1))
              .filter(used -> !used.equals(own.group(1)))
              .forEach(uses.computeIfAbsent(own.group(1), name -> new TreeSet<>())::add);
        }
      }
    }
    return uses;
  }

  /** All that a package uses, also through others. */
  static Set<String> reachedFrom(String start, Map<String, Set<String>> uses) {
    Set<String> reached = new TreeSet<>();
    Deque<String> next = new ArrayDeque<>(List.of(start));
    while (!next.isEmpty()) {
      uses.getOrDefault(next.pop(), Set.of()).stream().filter(reached::add).forEach(next::push);
    }
    return reached;
  }
}
