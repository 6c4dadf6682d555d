package dev.babelbridge.ssr.internal.intl;

import static java.util.Map.entry;

import com.ibm.icu.text.DateFormat.Field;
import com.ibm.icu.text.DateIntervalFormat;
import com.ibm.icu.text.NumberingSystem;
import com.ibm.icu.text.SimpleDateFormat;
import com.ibm.icu.util.Calendar;
import com.ibm.icu.util.GregorianCalendar;
import com.ibm.icu.util.ULocale;
import dev.babelbridge.ssr.internal.intl.Parts.Part;
import java.text.AttributedCharacterIterator;
import java.text.AttributedCharacterIterator.Attribute;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An {@code Intl.DateTimeFormat}, for one thread. */
@SuppressWarnings("JavaUtilDate") // ICU takes no other.
final class DateFormatter {
  @SuppressWarnings("deprecation") // ICU calls some of the fields that it gives internal.
  private static final Map<Attribute, String> TYPES =
      Map.ofEntries(
          entry(Field.ERA, "era"),
          entry(Field.YEAR, "year"),
          entry(Field.EXTENDED_YEAR, "year"),
          entry(Field.YEAR_WOY, "year"),
          entry(Field.RELATED_YEAR, "relatedYear"),
          entry(Field.MONTH, "month"),
          entry(Field.DAY_OF_MONTH, "day"),
          entry(Field.DAY_OF_WEEK, "weekday"),
          entry(Field.DOW_LOCAL, "weekday"),
          entry(Field.AM_PM, "dayPeriod"),
          entry(Field.AM_PM_MIDNIGHT_NOON, "dayPeriod"),
          entry(Field.FLEXIBLE_DAY_PERIOD, "dayPeriod"),
          entry(Field.HOUR0, "hour"),
          entry(Field.HOUR1, "hour"),
          entry(Field.HOUR_OF_DAY0, "hour"),
          entry(Field.HOUR_OF_DAY1, "hour"),
          entry(Field.MINUTE, "minute"),
          entry(Field.SECOND, "second"),
          entry(Field.MILLISECOND, "fractionalSecond"),
          entry(Field.TIME_ZONE, "timeZoneName"));

  private final Options options;
  private final ULocale locale;
  private final String hourCycle;
  private final SimpleDateFormat format;
  private @Nullable DateIntervalFormat ranges;

  DateFormatter(Options options) {
    this.options = options;
    this.locale =
        options.has("calendar")
            ? options
                .locale()
                .setKeywordValue("calendar", ULocale.toLegacyType("ca", options.text("calendar")))
            : options.locale();
    this.hourCycle = DatePatterns.hourCycle(options, locale);
    this.format = DatePatterns.format(options, locale, hourCycle);
    format.setTimeZone(TimeZones.get(options.text("timeZone")));
    if (format.getCalendar() instanceof GregorianCalendar calendar) {
      // JavaScript knows no Julian dates.
      calendar.setGregorianChange(new Date(Long.MIN_VALUE));
    }
  }

  /** What ICU has chosen, for {@code resolvedOptions()}. */
  Map<String, String> resolved() {
    Map<String, String> resolved = new HashMap<>();
    if (!options.has("dateStyle") && !options.has("timeStyle")) {
      resolved.putAll(DatePatterns.components(format));
    }
    if (showsHours()) {
      resolved.put("hourCycle", hourCycle);
    }
    resolved.put(
        "calendar",
        options.has("calendar")
            ? options.text("calendar")
            : ULocale.toUnicodeLocaleType("ca", format.getCalendar().getType()));
    resolved.put("numberingSystem", NumberingSystem.getInstance(locale).getName());
    return resolved;
  }

  private boolean showsHours() {
    return options.has("hour") || options.has("timeStyle");
  }

  String format(double time) {
    return plainSpaces(format.format(new Date((long) time)));
  }

  Parts parts(double time) {
    return parts(format.formatToCharacterIterator(new Date((long) time)));
  }

  Parts rangeParts(double start, double end) {
    if (ranges == null) {
      ranges =
          DateIntervalFormat.getInstance(
              DatePatterns.skeleton(format),
              showsHours() ? locale.setKeywordValue("hours", hourCycle) : locale);
    }
    Parts range = parts(ranges.formatToValue(at(start), at(end)).toCharacterIterator());
    boolean alike = range.list().stream().allMatch(part -> part.source().equals("shared"));
    return alike ? parts(start) : range;
  }

  private Calendar at(double time) {
    Calendar calendar = format.getCalendar().clone();
    calendar.setTimeInMillis((long) time);
    return calendar;
  }

  private Parts parts(AttributedCharacterIterator text) {
    // ICU has one field for a year's number and for its name in a cycle.
    boolean named = DatePatterns.symbols(format).contains("U");
    return Parts.of(
            text, field -> named && field.equals(Field.YEAR) ? "yearName" : TYPES.get(field))
        .map(part -> new Part(part.type(), plainSpaces(part.value()), part.source()));
  }

  /** Browsers do without CLDR's narrow and thin spaces in dates, since they broke many sites. */
  private static String plainSpaces(String text) {
    return text.replace('\u202f', ' ').replace('\u2009', ' ');
  }
}
