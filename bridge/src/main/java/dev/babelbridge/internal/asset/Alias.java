package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.resolve.StarPattern;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One entry of the {@code alias} option.
 *
 * @param key whole leading segments of a specifier, or a pattern with one {@code *}
 * @param targets tried in order; each a folder, or a pattern with a {@code *}
 * @param cwd what the targets are relative to
 */
record Alias(String key, List<String> targets, Path cwd) {
  /** How much of a specifier's start this fixes. Of the aliases that fit, the longest applies. */
  int length() {
    return key.contains("*") ? key.indexOf('*') : key.length() + 1;
  }

  /** Where this puts the specifier; nowhere if it does not fit. */
  List<Path> candidates(String specifier) {
    return rest(specifier).stream()
        .flatMap(rest -> targets.stream().map(target -> place(target, rest)))
        .toList();
  }

  private Optional<String> rest(String specifier) {
    if (key.contains("*")) {
      return StarPattern.match(key, specifier);
    }
    return (specifier + "/").startsWith(key + "/")
        ? Optional.of(specifier.substring(Math.min(specifier.length(), length())))
        : Optional.empty();
  }

  private Path place(String target, String rest) {
    if (target.contains("*")) {
      return cwd.resolve(target.replace("*", rest)).normalize();
    }
    String afterStar = key.contains("*") ? key.substring(key.indexOf('*') + 1) : "";
    return cwd.resolve(target).resolve("./" + rest + afterStar).normalize();
  }
}
