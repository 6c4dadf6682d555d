package dev.babelbridge.ssr.internal.intl;

import com.ibm.icu.util.ULocale;
import java.util.Map;

/** A formatter's options by their names in ECMA-402. JavaScript has checked them. */
record Options(Map<String, String> values) {
  boolean has(String name) {
    return values.containsKey(name);
  }

  /** Empty if the option is not set. */
  String text(String name) {
    return values.getOrDefault(name, "");
  }

  boolean is(String name, String value) {
    return text(name).equals(value);
  }

  int number(String name) {
    return Integer.parseInt(text(name));
  }

  /** The locale with the numbering system, if one is set. */
  ULocale locale() {
    ULocale locale = ULocale.forLanguageTag(text("locale"));
    return has("numberingSystem")
        ? locale.setKeywordValue("numbers", text("numberingSystem"))
        : locale;
  }
}
