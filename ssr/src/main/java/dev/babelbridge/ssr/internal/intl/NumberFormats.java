package dev.babelbridge.ssr.internal.intl;

import com.ibm.icu.number.FractionPrecision;
import com.ibm.icu.number.IntegerWidth;
import com.ibm.icu.number.LocalizedNumberFormatter;
import com.ibm.icu.number.LocalizedNumberRangeFormatter;
import com.ibm.icu.number.Notation;
import com.ibm.icu.number.NumberFormatter;
import com.ibm.icu.number.NumberFormatter.GroupingStrategy;
import com.ibm.icu.number.NumberFormatter.RoundingPriority;
import com.ibm.icu.number.NumberFormatter.SignDisplay;
import com.ibm.icu.number.NumberFormatter.TrailingZeroDisplay;
import com.ibm.icu.number.NumberFormatter.UnitWidth;
import com.ibm.icu.number.NumberRangeFormatter;
import com.ibm.icu.number.Precision;
import com.ibm.icu.number.Scale;
import com.ibm.icu.number.UnlocalizedNumberFormatter;
import com.ibm.icu.text.NumberFormat.Field;
import com.ibm.icu.util.Currency;
import com.ibm.icu.util.MeasureUnit;
import dev.babelbridge.ssr.internal.intl.Parts.Part;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.AttributedCharacterIterator;
import java.text.AttributedCharacterIterator.Attribute;
import java.util.Map;

/** An {@code Intl.NumberFormat}, from its resolved options. */
final class NumberFormats {
  static final Map<Attribute, String> TYPES =
      Map.ofEntries(
          Map.entry(Field.SIGN, "sign"),
          Map.entry(Field.INTEGER, "integer"),
          Map.entry(Field.DECIMAL_SEPARATOR, "decimal"),
          Map.entry(Field.FRACTION, "fraction"),
          Map.entry(Field.CURRENCY, "currency"),
          Map.entry(Field.PERCENT, "percentSign"),
          Map.entry(Field.MEASURE_UNIT, "unit"),
          Map.entry(Field.COMPACT, "compact"),
          Map.entry(Field.EXPONENT_SYMBOL, "exponentSeparator"),
          Map.entry(Field.EXPONENT_SIGN, "exponentMinusSign"),
          Map.entry(Field.EXPONENT, "exponentInteger"),
          Map.entry(Field.APPROXIMATELY_SIGN, "approximatelySign"));

  private final Options options;
  private final LocalizedNumberFormatter positive;
  private final LocalizedNumberFormatter negative;

  NumberFormats(Options options) {
    this.options = options;
    this.positive = settings(false).locale(options.locale());
    this.negative = settings(true).locale(options.locale());
  }

  String format(Number value) {
    return (isNegative(value) ? negative : positive).format(value).toString();
  }

  Parts parts(Number value) {
    return parts(
        (isNegative(value) ? negative : positive).format(value).toCharacterIterator(),
        value,
        value);
  }

  Parts rangeParts(Number start, Number end) {
    LocalizedNumberRangeFormatter ranges = NumberRangeFormatter.withLocale(options.locale());
    // Only with one formatter for both ends does ICU write what they share once.
    ranges =
        rounding(isNegative(start)) == rounding(isNegative(end))
            ? ranges.numberFormatterBoth(settings(isNegative(start)))
            : ranges
                .numberFormatterFirst(settings(isNegative(start)))
                .numberFormatterSecond(settings(isNegative(end)));
    return parts(ranges.formatRange(start, end).toCharacterIterator(), start, end);
  }

  private Parts parts(AttributedCharacterIterator text, Number start, Number end) {
    return Parts.of(text, TYPES::get)
        .map(
            part -> {
              Number value = part.source().equals("endRange") ? end : start;
              return new Part(type(part.type(), value), part.value(), part.source());
            });
  }

  /** ECMA-402 tells apart what is one field to ICU. */
  private String type(String field, Number value) {
    if (field.equals("sign")) {
      return isNegative(value) ? "minusSign" : "plusSign";
    }
    if (field.equals("integer") && value instanceof Double real && !Double.isFinite(real)) {
      return real.isNaN() ? "nan" : "infinity";
    }
    return field.equals("percentSign") && options.is("style", "unit") ? "unit" : field;
  }

  private static boolean isNegative(Number value) {
    return Double.compare(value.doubleValue(), 0) < 0;
  }

  private UnlocalizedNumberFormatter settings(boolean forNegative) {
    UnlocalizedNumberFormatter plain =
        NumberFormatter.with()
            .notation(notation())
            .precision(precision())
            .roundingMode(rounding(forNegative))
            .integerWidth(IntegerWidth.zeroFillTo(options.number("minimumIntegerDigits")))
            .grouping(grouping())
            .sign(sign());
    return switch (options.text("style")) {
      case "percent" -> plain.unit(MeasureUnit.PERCENT).scale(Scale.powerOfTen(2));
      case "currency" -> withCurrency(plain);
      case "unit" ->
          plain
              .unit(MeasureUnit.forIdentifier(options.text("unit")))
              .unitWidth(width(options.text("unitDisplay")));
      default -> plain;
    };
  }

  private UnlocalizedNumberFormatter withCurrency(UnlocalizedNumberFormatter plain) {
    Currency currency = Currency.getInstance(options.text("currency"));
    UnitWidth width = width(options.text("currencyDisplay"));
    UnlocalizedNumberFormatter amounts = plain.unit(currency).unitWidth(width);
    return width == UnitWidth.FULL_NAME
        ? amounts.symbols(new NamedCurrencySymbols(options.locale(), currency))
        : amounts;
  }

  private static UnitWidth width(String display) {
    return switch (display) {
      case "code" -> UnitWidth.ISO_CODE;
      case "name", "long" -> UnitWidth.FULL_NAME;
      case "narrowSymbol", "narrow" -> UnitWidth.NARROW;
      default -> UnitWidth.SHORT;
    };
  }

  private Notation notation() {
    return switch (options.text("notation")) {
      case "scientific" -> Notation.scientific();
      case "engineering" -> Notation.engineering();
      case "compact" ->
          options.is("compactDisplay", "long") ? Notation.compactLong() : Notation.compactShort();
      default -> Notation.simple();
    };
  }

  private Precision precision() {
    return options.is("trailingZeroDisplay", "stripIfInteger")
        ? digits().trailingZeroDisplay(TrailingZeroDisplay.HIDE_IF_WHOLE)
        : digits();
  }

  private Precision digits() {
    if (!options.has("maximumFractionDigits")) {
      return Precision.minMaxSignificantDigits(
          options.number("minimumSignificantDigits"), options.number("maximumSignificantDigits"));
    }
    int most = options.number("maximumFractionDigits");
    if (!options.is("roundingIncrement", "1")) {
      return Precision.increment(BigDecimal.valueOf(options.number("roundingIncrement"), most));
    }
    FractionPrecision fraction =
        Precision.minMaxFraction(options.number("minimumFractionDigits"), most);
    if (!options.has("maximumSignificantDigits")) {
      return fraction;
    }
    return fraction.withSignificantDigits(
        options.number("minimumSignificantDigits"),
        options.number("maximumSignificantDigits"),
        options.is("roundingPriority", "lessPrecision")
            ? RoundingPriority.STRICT
            : RoundingPriority.RELAXED);
  }

  /** Java has no mode that rounds a half towards one of the infinities. */
  private RoundingMode rounding(boolean forNegative) {
    return switch (options.text("roundingMode")) {
      case "ceil" -> RoundingMode.CEILING;
      case "floor" -> RoundingMode.FLOOR;
      case "expand" -> RoundingMode.UP;
      case "trunc" -> RoundingMode.DOWN;
      case "halfCeil" -> forNegative ? RoundingMode.HALF_DOWN : RoundingMode.HALF_UP;
      case "halfFloor" -> forNegative ? RoundingMode.HALF_UP : RoundingMode.HALF_DOWN;
      case "halfTrunc" -> RoundingMode.HALF_DOWN;
      case "halfEven" -> RoundingMode.HALF_EVEN;
      default -> RoundingMode.HALF_UP;
    };
  }

  private GroupingStrategy grouping() {
    return switch (options.text("useGrouping")) {
      case "false" -> GroupingStrategy.OFF;
      case "min2" -> GroupingStrategy.MIN2;
      case "always" -> GroupingStrategy.ON_ALIGNED;
      default -> GroupingStrategy.AUTO;
    };
  }

  private SignDisplay sign() {
    boolean accounting = options.is("currencySign", "accounting");
    return switch (options.text("signDisplay")) {
      case "never" -> SignDisplay.NEVER;
      case "always" -> accounting ? SignDisplay.ACCOUNTING_ALWAYS : SignDisplay.ALWAYS;
      case "exceptZero" ->
          accounting ? SignDisplay.ACCOUNTING_EXCEPT_ZERO : SignDisplay.EXCEPT_ZERO;
      case "negative" -> accounting ? SignDisplay.ACCOUNTING_NEGATIVE : SignDisplay.NEGATIVE;
      default -> accounting ? SignDisplay.ACCOUNTING : SignDisplay.AUTO;
    };
  }
}
