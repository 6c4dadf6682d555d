package dev.babelbridge.internal.json;

/**
 * The {@code mappings} of a source map. A segment's numbers (column, source, line, column and name)
 * are base-64 VLQs, each relative to the segment before.
 */
public final class MapSegments {
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final int MORE = 32;

  private MapSegments() {}

  /** Is shown each segment. */
  public interface Visitor {
    /**
     * Takes one segment.
     *
     * @param line of the generated code, from 0
     * @param numbers absolute; only the first {@code count} belong to this segment
     */
    void segment(int line, int[] numbers, int count);
  }

  /**
   * Visits the segments in order, and gives the number of lines.
   *
   * @throws IllegalArgumentException if the text is damaged
   */
  public static int read(String mappings, Visitor visitor) {
    int[] numbers = new int[5];
    int line = 0;
    int field = 0;
    int value = 0;
    int shift = 0;
    for (int i = 0; i <= mappings.length(); i++) {
      char c = i < mappings.length() ? mappings.charAt(i) : ';';
      if (c == ',' || c == ';') {
        if (field > 0) {
          visitor.segment(line, numbers, field);
        }
        field = 0;
        if (c == ';') {
          line++;
          numbers[0] = 0;
        }
        continue;
      }
      int digit = DIGITS.indexOf(c);
      if (digit < 0 || field == numbers.length) {
        throw new IllegalArgumentException("The mappings of a source map are damaged");
      }
      value |= (digit % MORE) << shift;
      shift += 5;
      if (digit < MORE) {
        numbers[field++] += value % 2 == 0 ? value / 2 : -(value / 2);
        value = 0;
        shift = 0;
      }
    }
    return line;
  }

  /** Appends one number. */
  public static void write(StringBuilder text, int number) {
    int rest = number < 0 ? -number * 2 + 1 : number * 2;
    for (; rest >= MORE; rest /= MORE) {
      text.append(DIGITS.charAt(MORE + rest % MORE));
    }
    text.append(DIGITS.charAt(rest));
  }
}
