package dev.babelbridge.server;

import dev.babelbridge.internal.json.Fields;
import io.javalin.http.HttpStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a request may give for one option. Babel judges whether the value also makes sense. */
interface Rule {
  /** The value to pass on to Babel; or a {@link Rejection}. */
  @Nullable Object admit(@Nullable Object value, Where where);

  /** The way to a value, such as {@code options.presets[0]}. */
  record Where(String path, int depth) {
    private static final int DEEPEST = 16;

    public Where {
      if (depth > DEEPEST) {
        throw new Rejection(
            HttpStatus.UNPROCESSABLE_CONTENT,
            "The nesting of the options passes the limit of " + DEEPEST);
      }
    }

    Where at(String name) {
      return new Where(path + "." + name, depth + 1);
    }

    Where at(int index) {
      return new Where(path + "[" + index + "]", depth + 1);
    }

    Rejection forbidden(String reason) {
      return Rejection.forbidden(Rejection.quote(path) + " " + reason);
    }

    Rejection wrong(String reason) {
      return Rejection.badRequest(Rejection.quote(path) + " " + reason);
    }
  }

  /** Any JSON, short of names that mean something to JavaScript or to the bridge. */
  static @Nullable Object data(@Nullable Object value, Where where) {
    if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
      throw where.wrong("is too large a number");
    }
    if (value instanceof List) {
      return listOf(Rule::data).admit(value, where);
    }
    return value instanceof Map ? mapOf(Rule::data).admit(value, where) : value;
  }

  /** Text that passes a test. */
  static Rule text(Predicate<String> fits, String expected) {
    return (value, where) -> {
      if (value instanceof String text && fits.test(text)) {
        return text;
      }
      throw where.wrong("must be " + expected);
    };
  }

  static Rule refused(String reason) {
    return (value, where) -> {
      throw where.forbidden(reason);
    };
  }

  /** A boolean, or what the other rule admits. */
  static Rule flagOr(Rule other) {
    return (value, where) -> value instanceof Boolean ? value : other.admit(value, where);
  }

  static Rule listOf(Rule item) {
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
  static Rule mapOf(Rule field) {
    return object(Map.of(), field);
  }

  /** An object with only these names. Each key of the table is a list of names with one rule. */
  static Rule fields(Map<String, Rule> table) {
    Map<String, Rule> rules = new HashMap<>();
    table.forEach((names, rule) -> List.of(names.split("\\s+")).forEach(n -> rules.put(n, rule)));
    return object(
        rules,
        (value, where) -> {
          throw where.wrong("is not an option that a request may set");
        });
  }

  private static Rule object(Map<String, Rule> rules, Rule otherwise) {
    return (value, where) -> {
      if (!(value instanceof Map)) {
        throw where.wrong("must be an object");
      }
      Map<String, @Nullable Object> admitted = new LinkedHashMap<>();
      Fields.of(value)
          .map()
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
