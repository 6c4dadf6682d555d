package dev.babelbridge.ssr.internal.styles;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Rules out the candidates that no utility starts with, which are most words of a source. Tailwind
 * then has less to do, and nothing at all after an edit that changes only such words.
 *
 * @param firstWords empty if they are not known
 */
record UtilityNames(Set<String> firstWords) {
  static UtilityNames of(List<String> names) {
    return new UtilityNames(
        names.stream().map(UtilityNames::firstWord).collect(Collectors.toSet()));
  }

  /** A theme variable, and a class with a colon, are left to Tailwind. */
  boolean mayMatch(String candidate) {
    return firstWords.isEmpty()
        || candidate.startsWith("--")
        || candidate.contains(":")
        || firstWords.contains(firstWord(candidate));
  }

  private static String firstWord(String name) {
    int start = 0;
    while (start < name.length() && "!-@".indexOf(name.charAt(start)) >= 0) {
      start++;
    }
    int end = start;
    while (end < name.length() && Character.isLetterOrDigit(name.charAt(end))) {
      end++;
    }
    return name.substring(start, end);
  }
}
