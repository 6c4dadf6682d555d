package dev.babelbridge.ssr.internal.intl;

import com.ibm.icu.text.DecimalFormatSymbols;
import com.ibm.icu.util.Currency;
import com.ibm.icu.util.ULocale;
import org.jspecify.annotations.Nullable;

/**
 * Symbols for an amount with its currency's name. Where a locale has a pattern of its own for a
 * currency, as Turkish does, ICU for Java fails at the ¤ in it. Browsers put the symbol there.
 */
@SuppressWarnings("deprecation") // ICU calls the pattern internal.
final class NamedCurrencySymbols extends DecimalFormatSymbols {
  private static final long serialVersionUID = 1;

  NamedCurrencySymbols(ULocale locale, Currency currency) {
    super(locale);
    setCurrency(currency);
  }

  @Override
  public @Nullable String getCurrencyPattern() {
    String pattern = super.getCurrencyPattern();
    return pattern == null ? null : pattern.replace("¤", "'" + getCurrencySymbol() + "'");
  }
}
