package dev.babelbridge.ssr.internal.intl;

import com.ibm.icu.text.CurrencyDisplayNames;
import com.ibm.icu.text.DisplayContext;
import com.ibm.icu.text.LocaleDisplayNames;
import com.ibm.icu.util.ULocale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An {@code Intl.DisplayNames} of languages, regions, scripts or currencies. */
final class DisplayNames {
  /** Chromium has only the short names of these. */
  private static final Set<String> ALWAYS_SHORT = Set.of("HK", "MO", "PS");

  private final Options options;
  private final LocaleDisplayNames names;

  DisplayNames(Options options) {
    this.options = options;
    this.names =
        names(
            options.is("style", "long") ? DisplayContext.LENGTH_FULL : DisplayContext.LENGTH_SHORT);
  }

  private LocaleDisplayNames names(DisplayContext length) {
    return LocaleDisplayNames.getInstance(
        options.locale(),
        length,
        options.is("languageDisplay", "standard")
            ? DisplayContext.STANDARD_NAMES
            : DisplayContext.DIALECT_NAMES,
        DisplayContext.CAPITALIZATION_NONE,
        DisplayContext.NO_SUBSTITUTE);
  }

  /**
   * The name for a code, or null if ICU has none.
   *
   * @param code well-formed, and in its canonical letter case
   */
  @SuppressWarnings("deprecation") // ICU's other way to name a script gives another form than V8.
  @Nullable String of(String code) {
    return switch (options.text("type")) {
      case "language" -> language(ULocale.forLanguageTag(code));
      case "region" -> region(code);
      case "script" -> names.scriptDisplayNameInContext(code);
      default -> currency(code);
    };
  }

  private @Nullable String language(ULocale language) {
    String name = names.localeDisplayName(language);
    String country = language.getCountry();
    if (name == null || !ALWAYS_SHORT.contains(country)) {
      return name;
    }
    String brief = region(country);
    return brief == null ? name : name.replace(names.regionDisplayName(country), brief);
  }

  private @Nullable String region(String code) {
    return (ALWAYS_SHORT.contains(code) ? names(DisplayContext.LENGTH_SHORT) : names)
        .regionDisplayName(code);
  }

  private @Nullable String currency(String code) {
    CurrencyDisplayNames currencies = CurrencyDisplayNames.getInstance(options.locale(), true);
    return currencies == null ? null : currencies.getName(code);
  }
}
