package dev.babelbridge.ssr.internal.intl;

import com.ibm.icu.text.DecimalFormat;
import com.ibm.icu.text.DisplayContext;
import com.ibm.icu.text.FormattedValue;
import com.ibm.icu.text.NumberFormat;
import com.ibm.icu.text.RelativeDateTimeFormatter;
import com.ibm.icu.text.RelativeDateTimeFormatter.RelativeDateTimeUnit;
import com.ibm.icu.text.RelativeDateTimeFormatter.Style;
import java.util.Locale;

/** An {@code Intl.RelativeTimeFormat}, from its resolved options. */
final class RelativeTimeFormatter {
  private final RelativeDateTimeFormatter formatter;
  private final boolean alwaysNumeric;

  RelativeTimeFormatter(Options options) {
    NumberFormat numbers = NumberFormat.getInstance(options.locale());
    if (numbers instanceof DecimalFormat decimals) {
      decimals.setMinimumGroupingDigits(DecimalFormat.MINIMUM_GROUPING_DIGITS_AUTO);
    }
    this.formatter =
        RelativeDateTimeFormatter.getInstance(
            options.locale(),
            numbers,
            Style.valueOf(options.text("style").toUpperCase(Locale.ROOT)),
            DisplayContext.CAPITALIZATION_NONE);
    this.alwaysNumeric = options.is("numeric", "always");
  }

  /**
   * @param unit in the singular, such as "day"
   */
  String format(double value, String unit) {
    return formatted(value, unit).toString();
  }

  Parts parts(double value, String unit) {
    return Parts.of(formatted(value, unit).toCharacterIterator(), NumberFormats.TYPES::get);
  }

  private FormattedValue formatted(double value, String unit) {
    RelativeDateTimeUnit icuUnit = RelativeDateTimeUnit.valueOf(unit.toUpperCase(Locale.ROOT));
    return alwaysNumeric
        ? formatter.formatNumericToValue(value, icuUnit)
        : formatter.formatToValue(value, icuUnit);
  }
}
