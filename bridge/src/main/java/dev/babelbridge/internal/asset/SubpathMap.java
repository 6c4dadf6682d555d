package dev.babelbridge.internal.asset;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code exports} or {@code imports} of a package.json, by <a
 * href="https://nodejs.org/api/esm.html#resolution-algorithm-specification">Node's rules</a>.
 */
final class SubpathMap {
  /** Stands for a {@code null} target, which withholds a path and ends the search. */
  private static final String WITHHELD = "";

  private static final Pattern ESCAPES = Pattern.compile("(^|[/\\\\])\\.\\.([/\\\\]|$)");

  private final List<String> conditions;

  SubpathMap(String condition) {
    this.conditions = List.of("node", condition, "default");
  }

  /** What the map makes of a subpath such as {@code ./logo.svg}. */
  Optional<String> target(@Nullable Object map, String subpath) {
    if (!(map instanceof Map<?, ?> entries)) {
      return Optional.empty();
    }
    Optional<String> target =
        entries.containsKey(subpath)
            ? choose(entries.get(subpath))
            : entries.keySet().stream()
                .map(String::valueOf)
                .filter(key -> star(key, subpath).isPresent())
                .max(
                    Comparator.<String>comparingInt(key -> key.indexOf('*'))
                        .thenComparingInt(String::length))
                .flatMap(
                    key ->
                        choose(entries.get(key))
                            .map(found -> found.replace("*", star(key, subpath).orElseThrow())));
    return target.filter(found -> !found.equals(WITHHELD) && !ESCAPES.matcher(found).find());
  }

  /** The part of the subpath that the key's star covers. */
  private static Optional<String> star(String key, String subpath) {
    int star = key.indexOf('*');
    boolean fits =
        star >= 0
            && subpath.length() >= key.length()
            && subpath.startsWith(key.substring(0, star))
            && subpath.endsWith(key.substring(star + 1));
    return fits
        ? Optional.of(subpath.substring(star, subpath.length() - key.length() + star + 1))
        : Optional.empty();
  }

  private Optional<String> choose(@Nullable Object target) {
    if (target instanceof List<?> fallbacks) {
      return fallbacks.stream()
          .flatMap(fallback -> choose(fallback).stream())
          .filter(found -> !found.equals(WITHHELD))
          .findFirst();
    }
    if (target instanceof Map<?, ?> branches) {
      return branches.entrySet().stream()
          .filter(branch -> conditions.contains(String.valueOf(branch.getKey())))
          .flatMap(branch -> choose(branch.getValue()).stream())
          .findFirst();
    }
    return Optional.of(target instanceof String path ? path : WITHHELD);
  }
}
