package dev.babelbridge.inertia;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Explains a name that is no page's. */
final class PageNames {
  private static final int NEAREST = 3;

  /** A view can be named after a URL, which is the visitor's to choose. */
  private static final int LONGEST = 200;

  private PageNames() {}

  static String missing(String name, Collection<String> pages) {
    String wanted =
        name.substring(0, Math.min(name.length(), LONGEST)).replaceAll("\\p{Cntrl}", " ");
    List<String> nearest =
        pages.stream()
            .sorted(
                Comparator.comparingInt((String page) -> distance(wanted, page))
                    .thenComparing(Comparator.naturalOrder()))
            .limit(NEAREST)
            .toList();
    return "There is no page \""
        + wanted
        + "\" in the pages folder."
        + (nearest.isEmpty() ? "" : " The nearest are " + String.join(", ", nearest) + ".");
  }

  /** How many letters must be changed, added or dropped, whatever their case. */
  private static int distance(String one, String other) {
    String a = one.toLowerCase(Locale.ROOT);
    String b = other.toLowerCase(Locale.ROOT);
    int[] row = new int[b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int above = row[j];
        row[j] =
            i == 0
                ? j
                : Math.min(
                    Math.min(above, row[j - 1]) + 1,
                    diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        diagonal = above;
      }
    }
    return row[b.length()];
  }
}
