package dev.babelbridge.ssr.internal.intl;

import com.ibm.icu.util.Calendar;
import com.ibm.icu.util.Currency;
import com.ibm.icu.util.ULocale;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;

/** What JavaScript can ask of this package. {@code intl/icu.js} has the signatures. */
public final class IntlFunctions {
  private IntlFunctions() {}

  /** One host function for a new context. Nothing of ICU is loaded until it is called. */
  public static Map<String, Object> forContext() {
    // GraalJS reads its own time zone at the same moment.
    ZoneId local = ZoneId.systemDefault();
    return Map.of("icu", (ProxyExecutable) args -> all(local));
  }

  private static ProxyObject all(ZoneId local) {
    return object(
        Map.of(
            "timeZone",
            args -> args[0].isNull() ? TimeZones.idOf(local) : TimeZones.find(args[0].asString()),
            "timeZoneName",
            args ->
                TimeZones.longName(
                    local, args[0].asDouble(), ULocale.forLanguageTag(args[1].asString())),
            "currencyDigits",
            args -> Currency.getInstance(args[0].asString()).getDefaultFractionDigits(),
            "week",
            args -> week(ULocale.forLanguageTag(args[0].asString())),
            "isRightToLeft",
            args -> ULocale.forLanguageTag(args[0].asString()).isRightToLeft(),
            "dates",
            args -> dates(new DateFormatter(options(args[0]))),
            "numbers",
            args -> numbers(new NumberFormats(options(args[0]))),
            "relativeTimes",
            args -> relativeTimes(new RelativeTimeFormatter(options(args[0]))),
            "names",
            args -> names(new DisplayNames(options(args[0])))));
  }

  /** The first day of the week, and the first and the last of its weekend. Monday is 1. */
  private static ProxyArray week(ULocale locale) {
    Calendar calendar = Calendar.getInstance(locale);
    Calendar.WeekData week = calendar.getWeekData();
    return ProxyArray.fromArray(
        Stream.of(calendar.getFirstDayOfWeek(), week.weekendOnset, week.weekendCease)
            .map(day -> day == Calendar.SUNDAY ? 7 : day - 1)
            .toArray());
  }

  private static ProxyObject dates(DateFormatter formatter) {
    return object(
        Map.of(
            "resolved", args -> ProxyObject.fromMap(new HashMap<>(formatter.resolved())),
            "format", args -> formatter.format(args[0].asDouble()),
            "parts", args -> formatter.parts(args[0].asDouble()).toArray(),
            "rangeParts",
                args -> formatter.rangeParts(args[0].asDouble(), args[1].asDouble()).toArray()));
  }

  private static ProxyObject numbers(NumberFormats formatter) {
    return object(
        Map.of(
            "format", args -> formatter.format(number(args[0])),
            "parts", args -> formatter.parts(number(args[0])).toArray(),
            "rangeParts",
                args -> formatter.rangeParts(number(args[0]), number(args[1])).toArray()));
  }

  private static ProxyObject relativeTimes(RelativeTimeFormatter formatter) {
    return object(
        Map.of(
            "format", args -> formatter.format(args[0].asDouble(), args[1].asString()),
            "parts", args -> formatter.parts(args[0].asDouble(), args[1].asString()).toArray()));
  }

  private static ProxyObject names(DisplayNames names) {
    return object(Map.of("of", args -> names.of(args[0].asString())));
  }

  /** What a double cannot hold arrives as text. */
  private static Number number(Value value) {
    return value.isString() ? new BigDecimal(value.asString()) : (Number) value.asDouble();
  }

  private static Options options(Value object) {
    Map<String, String> values = new HashMap<>();
    for (String name : object.getMemberKeys()) {
      Value value = object.getMember(name);
      if (!value.isNull()) {
        values.put(name, value.isString() ? value.asString() : value.toString());
      }
    }
    return new Options(values);
  }

  private static ProxyObject object(Map<String, ProxyExecutable> functions) {
    return ProxyObject.fromMap(Map.copyOf(functions));
  }
}
