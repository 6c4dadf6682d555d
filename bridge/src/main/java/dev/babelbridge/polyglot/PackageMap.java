package dev.babelbridge.polyglot;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks a module up in the {@code exports} or {@code imports} of a package.json. */
final class PackageMap {
  private PackageMap() {}

  /** The target of a subpath such as {@code .}, {@code ./hooks} or {@code #config}. */
  static Optional<String> target(@Nullable Object map, String subpath, Set<String> conditions) {
    if (!(map instanceof Map<?, ?> entries)
        || entries.keySet().stream().noneMatch(key -> String.valueOf(key).matches("[.#].*"))) {
      return subpath.equals(".") ? pick(map, conditions) : Optional.empty();
    }
    if (entries.containsKey(subpath)) {
      return pick(entries.get(subpath), conditions);
    }
    Optional<String> best = Optional.empty();
    String bestKey = "";
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      String key = String.valueOf(entry.getKey());
      String[] ends = key.split("\\*", -1);
      int longer = key.indexOf('*') - bestKey.indexOf('*');
      if (ends.length == 2
          && subpath.length() >= key.length()
          && subpath.startsWith(ends[0])
          && subpath.endsWith(ends[1])
          && (longer > 0 || (longer == 0 && key.length() > bestKey.length()))) {
        String middle = subpath.substring(ends[0].length(), subpath.length() - ends[1].length());
        best = pick(entry.getValue(), conditions).map(target -> target.replace("*", middle));
        bestKey = key;
      }
    }
    return best;
  }

  private static Optional<String> pick(@Nullable Object target, Set<String> conditions) {
    if (target instanceof Map<?, ?> branches) {
      return pick(
          branches.keySet().stream().filter(conditions::contains).map(branches::get).toList(),
          conditions);
    }
    if (target instanceof List<?> choices) {
      return choices.stream().flatMap(choice -> pick(choice, conditions).stream()).findFirst();
    }
    return target instanceof String path ? Optional.of(path) : Optional.empty();
  }
}
