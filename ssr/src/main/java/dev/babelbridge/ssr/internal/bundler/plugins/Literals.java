package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.json.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a call's arguments, if they are only strings, numbers, flags, lists and objects. */
final class Literals {
  private static final Pattern WORD = Pattern.compile("[\\w$.-]+");

  private final ScriptText script;
  private final String code;
  private int at;

  private Literals(ScriptText script, int at) {
    this.script = script;
    this.code = script.code();
    this.at = at;
  }

  /** The values in the parentheses that open at an offset. */
  static Optional<List<Object>> arguments(ScriptText script, int open) {
    try {
      return Optional.of(new Literals(script, open + 1).list(')'));
    } catch (IllegalArgumentException notLiteral) {
      return Optional.empty();
    }
  }

  private char next() {
    while (at < code.length() && Character.isWhitespace(code.charAt(at))) {
      at++;
    }
    return at < code.length() ? code.charAt(at) : '\0';
  }

  private boolean take(char wanted) {
    boolean there = next() == wanted;
    at += there ? 1 : 0;
    return there;
  }

  private void items(char closer, Runnable item) {
    while (!take(closer)) {
      item.run();
      if (!take(',') && next() != closer) {
        throw new IllegalArgumentException();
      }
    }
  }

  private List<Object> list(char closer) {
    List<Object> values = new ArrayList<>();
    items(closer, () -> values.add(value()));
    return values;
  }

  private Object value() {
    if (take('[')) {
      return list(']');
    }
    if (take('{')) {
      Map<String, Object> members = new LinkedHashMap<>();
      items('}', () -> members.put(key(), value()));
      return members;
    }
    if (isQuote()) {
      return string();
    }
    String word = word();
    if (!word.matches("true|false|-?[\\d.]+")) {
      throw new IllegalArgumentException();
    }
    return Objects.requireNonNull(Json.parse(word));
  }

  private String key() {
    String key = isQuote() ? string() : word();
    if (!take(':')) {
      throw new IllegalArgumentException();
    }
    return key;
  }

  private boolean isQuote() {
    return "'\"`".indexOf(next()) >= 0;
  }

  private String string() {
    String value = script.literal(at).orElseThrow(IllegalArgumentException::new);
    at = code.indexOf(code.charAt(at), at + 1) + 1;
    return value;
  }

  private String word() {
    Matcher word = WORD.matcher(code).region(at, code.length());
    if (!word.lookingAt()) {
      throw new IllegalArgumentException();
    }
    at = word.end();
    return word.group();
  }
}
