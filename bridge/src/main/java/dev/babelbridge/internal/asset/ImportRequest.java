package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.json.Fields;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What source code asks of one file.
 *
 * @param specifier without a query that chose the form
 * @param optional whether the build goes on when there is no such file
 * @param pattern the computed specifier that this one was found for, with stars, or else null
 */
record ImportRequest(
    String specifier, Syntax syntax, Form form, boolean optional, @Nullable String pattern) {
  /** How the file is asked for. */
  enum Syntax {
    IMPORT,
    REQUIRE,
    NEW_URL
  }

  /** What the code is to get. */
  enum Form {
    /** All properties. */
    MEDIA,
    /** The URL, though the file be small enough to inline. */
    URL,
    DATA_URI,
    TEXT,
    BYTES
  }

  static ImportRequest of(Fields json) {
    return new ImportRequest(
        json.string("specifier"),
        Syntax.valueOf(constant(json.string("syntax"))),
        Form.valueOf(constant(json.string("form"))),
        json.flag("optional"),
        json.optionalString("pattern").orElse(null));
  }

  private static String constant(String word) {
    return word.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
