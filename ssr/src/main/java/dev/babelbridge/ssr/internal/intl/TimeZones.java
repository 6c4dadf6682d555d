package dev.babelbridge.ssr.internal.intl;

import com.ibm.icu.util.TimeZone;
import com.ibm.icu.util.ULocale;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Date;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Time zones by the names that {@code resolvedOptions()} gives them. */
final class TimeZones {
  private static final Pattern OFFSET = Pattern.compile("([+-])([01]\\d|2[0-3])(?::?([0-5]\\d))?");
  private static final Set<String> UTC = Set.of("Etc/UTC", "Etc/GMT", "GMT");

  private TimeZones() {}

  /** The canonical name of a zone or an offset, in any letter case, or null if there is none. */
  static @Nullable String find(String name) {
    Matcher offset = OFFSET.matcher(name);
    if (offset.matches()) {
      String size = offset.group(2) + ":" + Objects.requireNonNullElse(offset.group(3), "00");
      return (size.equals("00:00") ? "+" : offset.group(1)) + size;
    }
    for (String id : TimeZone.getAvailableIDs()) {
      if (id.equalsIgnoreCase(name)) {
        String canonical = TimeZone.getCanonicalID(id);
        return UTC.contains(canonical) ? "UTC" : canonical;
      }
    }
    return null;
  }

  /** A zone that ICU does not know, such as {@code GMT+01:00}, goes by its present offset. */
  static String idOf(ZoneId zone) {
    String id = find(zone.getId());
    if (id == null) {
      id = find(zone.getRules().getOffset(Instant.now()).getId());
    }
    return id == null ? "UTC" : id;
  }

  static TimeZone get(String id) {
    return TimeZone.getFrozenTimeZone(OFFSET.matcher(id).matches() ? "GMT" + id : id);
  }

  /** What {@code Date.prototype.toString} has in parentheses. */
  @SuppressWarnings("JavaUtilDate") // ICU takes no other.
  static String longName(ZoneId local, double time, ULocale locale) {
    TimeZone zone = get(idOf(local));
    return zone.getDisplayName(zone.inDaylightTime(new Date((long) time)), TimeZone.LONG, locale);
  }
}
