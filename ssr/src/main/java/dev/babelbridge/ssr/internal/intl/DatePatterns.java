package dev.babelbridge.ssr.internal.intl;

import com.ibm.icu.text.DateFormat;
import com.ibm.icu.text.DateTimePatternGenerator;
import com.ibm.icu.text.SimpleDateFormat;
import com.ibm.icu.util.ULocale;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the options of a date format into ICU's pattern, and back. */
final class DatePatterns {
  /**
   * One value of an option.
   *
   * @param symbols the first asks for it; each of them stands for it in a pattern
   */
  private record Component(String option, String value, List<String> symbols) {
    Component(String option, String value, String symbols) {
      this(option, value, List.of(symbols.split(" ", -1)));
    }
  }

  private static final List<Component> COMPONENTS =
      List.of(
          new Component("weekday", "narrow", "EEEEE ccccc"),
          new Component("weekday", "long", "EEEE cccc"),
          new Component("weekday", "short", "EEE EE E ccc"),
          new Component("era", "narrow", "GGGGG"),
          new Component("era", "long", "GGGG"),
          new Component("era", "short", "GGG GG G"),
          new Component("year", "2-digit", "yy"),
          new Component("year", "numeric", "y"),
          new Component("month", "narrow", "MMMMM LLLLL"),
          new Component("month", "long", "MMMM LLLL"),
          new Component("month", "short", "MMM LLL"),
          new Component("month", "2-digit", "MM LL"),
          new Component("month", "numeric", "M L"),
          new Component("day", "2-digit", "dd"),
          new Component("day", "numeric", "d"),
          new Component("dayPeriod", "narrow", "BBBBB bbbbb"),
          new Component("dayPeriod", "long", "BBBB bbbb"),
          new Component("dayPeriod", "short", "B b"),
          new Component("hour", "2-digit", "HH hh KK kk"),
          new Component("hour", "numeric", "H h K k"),
          new Component("minute", "2-digit", "mm"),
          new Component("minute", "numeric", "m"),
          new Component("second", "2-digit", "ss"),
          new Component("second", "numeric", "s"),
          new Component("fractionalSecondDigits", "3", "SSS"),
          new Component("fractionalSecondDigits", "2", "SS"),
          new Component("fractionalSecondDigits", "1", "S"),
          new Component("timeZoneName", "long", "zzzz"),
          new Component("timeZoneName", "short", "z"),
          new Component("timeZoneName", "longOffset", "OOOO"),
          new Component("timeZoneName", "shortOffset", "O"),
          new Component("timeZoneName", "longGeneric", "vvvv"),
          new Component("timeZoneName", "shortGeneric", "v"));

  private static final List<String> STYLES = List.of("full", "long", "medium", "short");
  private static final Pattern QUOTED = Pattern.compile("'[^']*'");
  private static final Pattern QUOTED_OR_HOUR = Pattern.compile("'[^']*'|(d?)([HhKk])");

  private DatePatterns() {}

  /**
   * @param hourCycle such as "h23"
   */
  static SimpleDateFormat format(Options options, ULocale locale, String hourCycle) {
    String hour = hourSymbol(hourCycle);
    if (!options.has("dateStyle") && !options.has("timeStyle")) {
      StringBuilder skeleton = new StringBuilder();
      for (Component component : COMPONENTS) {
        if (options.is(component.option, component.value)) {
          skeleton.append(component.symbols.get(0).replace("H", hour));
        }
      }
      return best(skeleton.toString(), locale, hour);
    }
    // A style that is not set has the index -1, which is DateFormat.NONE.
    SimpleDateFormat styled =
        (SimpleDateFormat)
            DateFormat.getDateTimeInstance(
                STYLES.indexOf(options.text("dateStyle")),
                STYLES.indexOf(options.text("timeStyle")),
                locale);
    if (!options.has("timeStyle") || symbols(styled).contains(hour)) {
      return styled;
    }
    String skeleton = skeleton(styled).replaceAll("[abB]", "").replaceAll("[HhKk]", hour);
    return best(skeleton, locale, hour);
  }

  private static SimpleDateFormat best(String skeleton, ULocale locale, String hour) {
    DateTimePatternGenerator generator = DateTimePatternGenerator.getInstance(locale);
    if (skeleton.contains("z")) {
      // ICU for Java drops the long style's pattern as a duplicate of the full one. V8's keeps it.
      String brief =
          ((SimpleDateFormat) DateFormat.getTimeInstance(DateFormat.LONG, locale)).toPattern();
      generator.addPattern(brief, true, new DateTimePatternGenerator.PatternInfo());
    }
    String pattern =
        generator.getBestPattern(skeleton, DateTimePatternGenerator.MATCH_HOUR_FIELD_LENGTH);
    return new SimpleDateFormat(
        QUOTED_OR_HOUR
            .matcher(pattern)
            .replaceAll(
                found ->
                    found.group(2) == null
                        ? Matcher.quoteReplacement(found.group())
                        : (found.group(1).isEmpty() ? "" : "d ") + hour),
        locale);
  }

  /** The hour cycle that the options ask for, or else the locale's. */
  static String hourCycle(Options options, ULocale locale) {
    if (options.has("hour12")) {
      String twelve = ULocale.addLikelySubtags(locale).getCountry().equals("JP") ? "h11" : "h12";
      return options.is("hour12", "true") ? twelve : "h23";
    }
    if (options.has("hourCycle")) {
      return options.text("hourCycle");
    }
    String name = DateTimePatternGenerator.getInstance(locale).getDefaultHourCycle().name();
    return name.toLowerCase(Locale.ROOT).replace("hour_cycle_", "h");
  }

  private static String hourSymbol(String hourCycle) {
    return switch (hourCycle) {
      case "h11" -> "K";
      case "h12" -> "h";
      case "h24" -> "k";
      default -> "H";
    };
  }

  /** The options that describe what a format shows. */
  static Map<String, String> components(SimpleDateFormat format) {
    String symbols = symbols(format);
    Map<String, String> found = new HashMap<>();
    for (Component component : COMPONENTS) {
      if (component.symbols.stream().anyMatch(symbols::contains)) {
        found.putIfAbsent(component.option, component.value);
      }
    }
    return found;
  }

  static String skeleton(SimpleDateFormat format) {
    return DateTimePatternGenerator.getEmptyInstance().getSkeleton(format.toPattern());
  }

  /** A pattern without its quoted text. */
  static String symbols(SimpleDateFormat format) {
    return QUOTED.matcher(format.toPattern()).replaceAll(" ");
  }
}
