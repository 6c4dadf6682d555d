package dev.babelbridge.build;

/**
 * Joins the {@code mappings} of source maps. A segment's five numbers (column, source, line, column
 * and name) are base-64 VLQs, each relative to the segment before.
 */
final class Mappings {
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final int MORE = 32;

  private final StringBuilder text = new StringBuilder();
  private final int[] written = new int[5];
  private int line;

  /** Adds a map whose lines, sources and names follow so many others. */
  void append(String mappings, int firstLine, int firstSource, int firstName) {
    for (; line < firstLine; line++) {
      text.append(';');
    }
    int[] read = {0, firstSource, 0, 0, firstName};
    int field = 0;
    int value = 0;
    int shift = 0;
    for (int i = 0; i < mappings.length(); i++) {
      char c = mappings.charAt(i);
      if (c == ',' || c == ';') {
        text.append(c);
        field = 0;
        line += c == ';' ? 1 : 0;
        continue;
      }
      int digit = DIGITS.indexOf(c);
      value |= (digit % MORE) << shift;
      shift += 5;
      if (digit < MORE) {
        int step = value % 2 == 0 ? value / 2 : -(value / 2);
        read[field] += step;
        // Output columns start anew on each line, in every map alike.
        write(field == 0 ? step : read[field] - written[field]);
        written[field] = read[field];
        field++;
        value = 0;
        shift = 0;
      }
    }
  }

  private void write(int number) {
    int rest = number < 0 ? -number * 2 + 1 : number * 2;
    for (; rest >= MORE; rest /= MORE) {
      text.append(DIGITS.charAt(MORE + rest % MORE));
    }
    text.append(DIGITS.charAt(rest));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
