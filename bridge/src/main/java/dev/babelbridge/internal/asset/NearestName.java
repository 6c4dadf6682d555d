package dev.babelbridge.internal.asset;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that was probably meant. */
public final class NearestName {
  private static final int LONGEST = 255;

  private NearestName() {}

  /** The name that takes the fewest edits, whatever the letter case and the form of its accents. */
  public static Optional<String> among(String written, Collection<String> names) {
    return names.stream().min(Comparator.comparingInt(name -> edits(written, name)));
  }

  static int edits(String first, String second) {
    String a = plain(first);
    String b = plain(second);
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], row[j + 1]) + 1);
      }
    }
    return row[b.length()];
  }

  private static String plain(String name) {
    String start = name.substring(0, Math.min(name.length(), LONGEST));
    return Normalizer.normalize(start, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
