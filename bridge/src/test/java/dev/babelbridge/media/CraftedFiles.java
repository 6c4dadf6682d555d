package dev.babelbridge.media;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Files built to use up time, memory or stack, which chance mutation would never make. */
final class CraftedFiles {
  /** Long enough for work that grows faster than the file to show. */
  private static final int LONG = (4 << 20) - 1000;

  static final Map<String, Supplier<String>> FILES =
      Map.ofEntries(
          Map.entry("entity bomb", CraftedFiles::entityBomb),
          Map.entry(
              "one large entity, often",
              () ->
                  svg(
                      "<!ENTITY a '" + "x".repeat(500_000) + "'>",
                      "width='" + "&a;".repeat(900) + "'")),
          Map.entry(
              "entity chain",
              () ->
                  svg(
                      fill(400_000, i -> "<!ENTITY e" + i + " '&e" + (i + 1) + ";'>"),
                      "width='&e0;'")),
          Map.entry("long entity", () -> svg("<!ENTITY a '" + "x".repeat(LONG) + "'>", "id='&a;'")),
          Map.entry("long attribute", () -> svg("", "width='" + "1".repeat(LONG) + "'")),
          Map.entry("many entities", () -> svg(fill(LONG, i -> "<!ENTITY e" + i + " ''>"), "")),
          Map.entry("many elements", () -> svg(fill(LONG, i -> "<!ELEMENT e" + i + " ANY>"), "")),
          Map.entry(
              "many defaults",
              () -> svg("<!ATTLIST svg" + fill(LONG, i -> " a" + i + " ID ''") + ">", "")),
          Map.entry("many attributes", () -> svg("", fill(LONG, i -> " a" + i + "=''"))),
          Map.entry(
              "many EXIF tags",
              () ->
                  "\377\330\377\341\377\377Exif\0\0MM\0*\0\0\0\b\377\377"
                      + "\1\022\0\3\377\377\377\377\0\0\0\0".repeat(6000)),
          Map.entry("many boxes", () -> "\0\0\0\bfree".repeat(500_000)),
          Map.entry(
              "deep FLV metadata",
              () ->
                  "FLV\1\1\0\0\0\t\0\0\0\0\022\377\377\377\0\0\0\0\0\0\0\2\0\nonMetaData"
                      + "\3\0\1a".repeat(100_000)));

  private CraftedFiles() {}

  static String entityBomb() {
    return svg(
        "<!ENTITY e0 'ha'>"
            + fill(800, i -> "<!ENTITY e" + (i + 1) + " '" + ("&e" + i + ";").repeat(10) + "'>"),
        "width='&e10;'");
  }

  private static String svg(String declarations, String attributes) {
    return "<!DOCTYPE svg [" + declarations + "]><svg " + attributes + "/>";
  }

  private static String fill(int length, IntFunction<String> part) {
    StringBuilder text = new StringBuilder(length + 100);
    for (int i = 0; text.length() < length; i++) {
      text.append(part.apply(i));
    }
    return text.toString();
  }
}
