package dev.babelbridge.build;

import dev.babelbridge.internal.json.MapSegments;

/** Joins the {@code mappings} of source maps. */
final class Mappings {
  private final StringBuilder text = new StringBuilder();
  private final int[] written = new int[5];
  private int line;
  private boolean lineBegun;

  /** Adds a map whose lines, sources and names follow so many others. */
  void append(String mappings, int firstLine, int firstSource, int firstName) {
    int[] offsets = {0, firstSource, 0, 0, firstName};
    int lines =
        MapSegments.read(
            mappings,
            (at, numbers, count) -> {
              goTo(firstLine + at);
              text.append(lineBegun ? "," : "");
              lineBegun = true;
              for (int field = 0; field < count; field++) {
                int value = numbers[field] + offsets[field];
                MapSegments.write(text, value - written[field]);
                written[field] = value;
              }
            });
    goTo(firstLine + lines - 1);
  }

  private void goTo(int target) {
    for (; line < target; line++) {
      text.append(';');
      written[0] = 0;
      lineBegun = false;
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
