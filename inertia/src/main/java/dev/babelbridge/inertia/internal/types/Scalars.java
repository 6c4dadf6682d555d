package dev.babelbridge.inertia.internal.types;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The classes that Jackson writes as one string, number or boolean. */
final class Scalars {
  private static final List<Class<?>> TEXTS =
      List.of(
          CharSequence.class,
          Character.class,
          char.class,
          char[].class,
          byte[].class,
          Class.class,
          ZoneId.class,
          TemporalAmount.class,
          java.io.File.class,
          java.net.InetAddress.class,
          java.net.URI.class,
          java.net.URL.class,
          java.nio.charset.Charset.class,
          java.nio.file.Path.class,
          java.util.Currency.class,
          java.util.Locale.class,
          java.util.TimeZone.class,
          java.util.UUID.class,
          java.util.regex.Pattern.class);

  private Scalars() {}

  /** The TypeScript type, or null for any other class. */
  static @Nullable String of(Class<?> type, @Nullable JsonFormat format, JsonSettings settings) {
    JsonFormat.Shape shape = format == null ? JsonFormat.Shape.ANY : format.shape();
    boolean asText =
        shape == JsonFormat.Shape.STRING || (format != null && !format.pattern().isEmpty());
    if (type == boolean.class || type == Boolean.class) {
      return shape.isNumeric() ? "number" : asText ? "string" : "boolean";
    }
    if (type == OptionalInt.class || type == OptionalLong.class || type == OptionalDouble.class) {
      return "number | null";
    }
    if (Number.class.isAssignableFrom(type) || (type.isPrimitive() && type != char.class)) {
      return shape == JsonFormat.Shape.STRING ? "string" : "number";
    }
    if (type == Year.class) {
      return "number | string";
    }
    if (type == Duration.class || isTime(type)) {
      String feature = type == Duration.class ? "durations" : "dates";
      boolean numeric =
          shape.isNumeric()
              || (!asText && settings.feature("write-" + feature + "-as-timestamps", false));
      return !numeric ? "string" : isOneNumber(type) ? "number" : "number[]";
    }
    return TEXTS.stream().anyMatch(text -> text.isAssignableFrom(type)) ? "string" : null;
  }

  private static boolean isTime(Class<?> type) {
    return !type.isEnum()
        && Stream.of(TemporalAccessor.class, Date.class, Calendar.class)
            .anyMatch(time -> time.isAssignableFrom(type));
  }

  private static boolean isOneNumber(Class<?> type) {
    return !TemporalAccessor.class.isAssignableFrom(type)
        || List.of(Instant.class, OffsetDateTime.class, ZonedDateTime.class).contains(type);
  }
}
