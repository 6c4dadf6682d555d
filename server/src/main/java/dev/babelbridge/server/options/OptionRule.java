package dev.babelbridge.server.options;

import dev.babelbridge.server.http.HttpError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** What a request may give for one option. Babel judges whether the value also makes sense. */
interface OptionRule {
  /** The value to pass on to Babel; or a {@link HttpError}. */
  @Nullable Object admit(@Nullable Object value, Where where);

  /** The way to a value, such as {@code options.presets[0]}. */
  record Where(String path, int depth) {
    private static final int DEEPEST = 16;

    public Where {
      if (depth > DEEPEST) {
        throw new HttpError(
            HttpStatus.UNPROCESSABLE_ENTITY_422,
            "The nesting of the options passes the limit of " + DEEPEST);
      }
    }

    Where at(String name) {
      return new Where(path + "." + name, depth + 1);
    }

    Where at(int index) {
      return new Where(path + "[" + index + "]", depth + 1);
    }

    HttpError forbidden(String reason) {
      return HttpError.forbidden(HttpError.quote(path) + " " + reason);
    }

    HttpError wrong(String reason) {
      return HttpError.badRequest(HttpError.quote(path) + " " + reason);
    }
  }

  /** Any JSON, short of names that mean something to JavaScript or to the bridge. */
  static @Nullable Object data(@Nullable Object value, Where where) {
    if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
      throw where.wrong("is too large a number");
    }
    if (value instanceof List) {
      return listOf(OptionRule::data).admit(value, where);
    }
    return value instanceof Map ? mapOf(OptionRule::data).admit(value, where) : value;
  }

  /** A parsed JSON object as what it is. */
  @SuppressWarnings("unchecked") // JSON objects have string keys.
  static Map<String, @Nullable Object> entries(@Nullable Object object) {
    return (Map<String, @Nullable Object>) Objects.requireNonNull(object);
  }

  /** Text that passes a test. */
  static OptionRule text(Predicate<String> fits, String expected) {
    return (value, where) -> {
      if (value instanceof String text && fits.test(text)) {
        return text;
      }
      throw where.wrong("must be " + expected);
    };
  }

  static OptionRule refused(String reason) {
    return (value, where) -> {
      throw where.forbidden(reason);
    };
  }

  /** A boolean, or what the other rule admits. */
  static OptionRule flagOr(OptionRule other) {
    return (value, where) -> value instanceof Boolean ? value : other.admit(value, where);
  }

  static OptionRule listOf(OptionRule item) {
    return (value, where) -> {
      if (!(value instanceof List<?> items)) {
        throw where.wrong("must be a list");
      }
      List<@Nullable Object> admitted = new ArrayList<>();
      for (Object given : items) {
        admitted.add(item.admit(given, where.at(admitted.size())));
      }
      return admitted;
    };
  }

  /** An object with any names. */
  static OptionRule mapOf(OptionRule field) {
    return object(Map.of(), field);
  }

  /** An object with only these names. Each key of the table is a list of names with one rule. */
  static OptionRule fields(Map<String, OptionRule> table) {
    Map<String, OptionRule> rules = new HashMap<>();
    table.forEach((names, rule) -> List.of(names.split("\\s+")).forEach(n -> rules.put(n, rule)));
    return object(
        rules,
        (value, where) -> {
          throw where.wrong("is not an option that a request may set");
        });
  }

  private static OptionRule object(Map<String, OptionRule> rules, OptionRule otherwise) {
    return (value, where) -> {
      if (!(value instanceof Map)) {
        throw where.wrong("must be an object");
      }
      Map<String, @Nullable Object> admitted = new LinkedHashMap<>();
      entries(value)
          .forEach(
              (name, given) -> {
                if (name.equals("__proto__") || name.equals("$babelBridge")) {
                  throw where.at(name).wrong("is a reserved name");
                }
                // Many clients write null for a field that they leave unset.
                if (given != null) {
                  admitted.put(
                      name, rules.getOrDefault(name, otherwise).admit(given, where.at(name)));
                }
              });
      return admitted;
    };
  }
}
