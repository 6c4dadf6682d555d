package dev.babelbridge.inertia;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes the props of one response. The application's library writes a draft, with placeholders for
 * the lazy values. This pass then copies it, and so decides by the names that the browser knows,
 * whatever naming settings apply. A draft with nothing to decide is sent as it is.
 */
final class PropsPass {
  private static final System.Logger LOG = System.getLogger(PropsJson.class.getName());
  private static final String LARGEST_EXACT = Long.toString(1L << 53);

  /** Parsers refuse numbers that are much longer. */
  private static final int LONGEST_NUMBER = 400;

  private static final Pattern SENSITIVE = Pattern.compile("(?i)password|secret");

  /** Each begins with a rare letter, since a search for one letter is by far the quickest. */
  private static final List<String> SENSITIVE_PARTS = List.of("word", "WORD", "cret", "CRET");

  /** The names of these are a form's fields, and their values are texts about them. */
  private static final Pattern LABELS = Pattern.compile("(^|\\.)(errors|messages)\\.");

  /** A map or record of props, and the {@code @JsonView} that applies to it. */
  record Source(Object props, @Nullable Class<?> view) {}

  /** Props of the protocol's own, to which no setting of the application applies. */
  record Plain(Map<String, ?> members) {}

  private final PropsJson json;
  private final Selection selection;
  private final LazyValues lazy;
  private final Draft draft = new Draft();
  private @Nullable Class<?> view;

  PropsPass(PropsJson json, Selection selection) {
    this.json = json;
    this.selection = selection;
    this.lazy = new LazyValues(json.rules, json.deadline);
  }

  /** One object of all sources' members. Of two with one name, the earlier source's stands. */
  String write(List<Source> sources) {
    try {
      List<String> drafts = new ArrayList<>();
      boolean whole = !selection.narrows();
      for (Source source : sources) {
        view = source.view();
        Object props = source.props() instanceof Plain plain ? plain.members() : source.props();
        String text =
            source.props() instanceof Plain
                ? PlainJson.write(props)
                : draftOf(wanted(props), "").strip();
        if (!text.startsWith("{")) {
          if (sources.size() == 1) {
            return copyAlone(text);
          }
          throw new IllegalArgumentException("The props must be written as a JSON object.");
        }
        whole = whole && !needsReading(text) && !mayRepeat(props, drafts);
        drafts.add(text);
      }
      return whole && draft.isEmpty() ? join(drafts) : copy(sources, drafts);
    } catch (IOException e) {
      throw new IllegalArgumentException("The props' writer did not give JSON.", e);
    } catch (StackOverflowError e) {
      throw new IllegalArgumentException("The props have a cycle, which JSON cannot hold.");
    }
  }

  /** Spares the library the members of a map that a partial reload does not want. */
  private Object wanted(Object props) {
    if (!selection.narrows() || !(props instanceof Map<?, ?> all)) {
      return props;
    }
    Map<?, ?> some = new LinkedHashMap<>(all);
    some.entrySet()
        .removeIf(it -> !(it.getValue() instanceof Prop) && !selection.wants("" + it.getKey()));
    return some;
  }

  private String draftOf(@Nullable Object value, String path) {
    if (value instanceof Collection<?> items && value.getClass().getName().startsWith("java.")) {
      // A list has lost its items' declared type, so only a lone item gets its @JsonTypeInfo.
      StringJoiner list = new StringJoiner(",", "[", "]");
      int index = 0;
      for (Object item : items) {
        list.add(draftOf(item, child(path, "" + index++)));
      }
      return list.toString();
    }
    try {
      return value == null ? "null" : json.library.write(value, view, draft);
    } catch (JsonLibrary.Unwritable e) {
      String place = child(child("props", path), e.path);
      throw new IllegalArgumentException(place + e.getMessage(), e.getCause());
    }
  }

  private static boolean needsReading(String text) {
    for (String part : SENSITIVE_PARTS) {
      char first = part.charAt(0);
      for (int at = text.indexOf(first); at >= 0; at = text.indexOf(first, at + 1)) {
        if (text.startsWith(part, at) && endsSensitiveName(text, at)) {
          return true;
        }
      }
    }
    // A number with as many digits as the largest exact one covers one of these places.
    int digits = LARGEST_EXACT.length();
    for (int at = digits - 1; at < text.length(); at += digits) {
      int start = at;
      int end = at;
      while (end < text.length() && isDigit(text.charAt(end))) {
        end++;
      }
      while (end > at && isDigit(text.charAt(start - 1))) {
        start--;
      }
      if (end - start >= (end > at && text.charAt(start - 1) == '.' ? LONGEST_NUMBER : digits)) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsSensitiveName(String text, int at) {
    return text.regionMatches(true, at - 4, "password", 0, 8)
        || text.regionMatches(true, at - 2, "secret", 0, 6);
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean mayRepeat(Object props, List<String> earlier) {
    for (String text : earlier) {
      if (!(props instanceof Map<?, ?> map)
          || map.keySet().stream().anyMatch(name -> text.contains(PlainJson.write(name)))) {
        return true;
      }
    }
    return false;
  }

  private static String join(List<String> objects) {
    StringJoiner all = new StringJoiner(",", "{", "}");
    for (String object : objects) {
      String members = object.substring(1, object.length() - 1);
      if (!members.isBlank()) {
        all.add(members);
      }
    }
    return all.toString();
  }

  private String copy(List<Source> sources, List<String> drafts) throws IOException {
    StringWriter text = new StringWriter();
    Set<String> names = new HashSet<>();
    try (JsonGenerator out = PlainJson.TRUSTED.createGenerator(text)) {
      out.writeStartObject();
      for (int i = 0; i < drafts.size(); i++) {
        view = sources.get(i).view();
        try (JsonParser in = open(drafts.get(i))) {
          for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
            in.nextToken();
            if (names.add(name)) {
              copyValue(in, out, name, name, false);
            } else {
              in.skipChildren();
            }
          }
        }
      }
      out.writeEndObject();
    }
    return text.toString();
  }

  /** An app with its own {@code render} may be given a list, or any other value. */
  private String copyAlone(String value) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = PlainJson.TRUSTED.createGenerator(text);
        JsonParser in = open(value)) {
      copyValue(in, out, null, "", true);
    }
    return text.toString();
  }

  private static JsonParser open(String text) throws IOException {
    JsonParser in = PlainJson.TRUSTED.createParser(text);
    in.nextToken();
    return in;
  }

  /**
   * Copies the value at the parser's token, unless it is not to be sent.
   *
   * @param name null for an item of a list
   * @param whole whether a partial reload has no say here
   */
  private void copyValue(
      JsonParser in, JsonGenerator out, @Nullable String name, String path, boolean whole)
      throws IOException {
    String text = in.hasToken(JsonToken.VALUE_STRING) ? in.getText() : null;
    Object replaced = text == null ? null : draft.replacedBy(text);
    boolean wanted =
        replaced instanceof Prop<?> prop
            ? selection.sends(prop.rules, path, whole)
            : whole || !selection.narrows() || selection.wants(path);
    boolean secret =
        (text != null && draft.isSecretText(text)) || (name != null && draft.isSecretName(name));
    if (!wanted || secret) {
      in.skipChildren();
      leaveOut(out, name);
    } else if (replaced != null) {
      fill(replaced, out, name, path);
    } else {
      if (name != null) {
        out.writeFieldName(name);
        warnIfSensitive(name, text, path);
      }
      copyPlain(in, out, path, whole);
    }
  }

  private static void leaveOut(JsonGenerator out, @Nullable String name) throws IOException {
    if (name == null) {
      out.writeNull();
    }
  }

  private void fill(Object replaced, JsonGenerator out, @Nullable String name, String path)
      throws IOException {
    String text;
    try {
      Object value = lazy.valueOf(replaced, path);
      if (value instanceof Scroll<?> batch) {
        selection.scrolled(path, batch);
        text = "{\"data\":" + draftOf(batch.data(), child(path, "data")) + "}";
      } else {
        text = draftOf(value, path);
      }
    } catch (RuntimeException e) {
      if (!(replaced instanceof Prop<?> prop && prop.rules.rescued)) {
        throw e;
      }
      LOG.log(System.Logger.Level.ERROR, "props." + path + " failed, and is left out", e);
      selection.rescued(path);
      leaveOut(out, name);
      return;
    }
    try (JsonParser in = open(text)) {
      copyValue(in, out, name, path, true);
    }
  }

  private void copyPlain(JsonParser in, JsonGenerator out, String path, boolean whole)
      throws IOException {
    if (in.isExpectedStartObjectToken()) {
      out.writeStartObject();
      for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
        in.nextToken();
        copyValue(in, out, name, child(path, name), whole);
      }
      out.writeEndObject();
    } else if (in.isExpectedStartArrayToken()) {
      out.writeStartArray();
      for (int index = 0; in.nextToken() != JsonToken.END_ARRAY; index++) {
        copyValue(in, out, null, path + "." + index, true);
      }
      out.writeEndArray();
    } else if (in.hasToken(JsonToken.VALUE_NUMBER_INT) && wouldRound(in.getText())) {
      json.warnOnce(
          path,
          " is beyond 2^53, where JavaScript rounds, so it is sent as a string. If it can be that"
              + " large, always pass a String.");
      out.writeString(in.getText());
    } else if (in.currentToken().isNumeric() && in.getTextLength() > LONGEST_NUMBER) {
      out.writeString(in.getText());
    } else if (in.currentToken().isNumeric()) {
      out.writeNumber(in.getText());
    } else {
      out.copyCurrentEvent(in);
    }
  }

  private static boolean wouldRound(String number) {
    String digits = number.startsWith("-") ? number.substring(1) : number;
    return digits.length() == LARGEST_EXACT.length()
        ? digits.compareTo(LARGEST_EXACT) > 0
        : digits.length() > LARGEST_EXACT.length();
  }

  private void warnIfSensitive(String name, @Nullable String text, String path) {
    if (text != null
        && !text.isEmpty()
        && SENSITIVE.matcher(name).find()
        && !LABELS.matcher(path).find()) {
      json.warnOnce(
          path,
          " is sent to the browser, and its name says that it is secret. If it is, pass a record"
              + " without it, or mark it with @JsonIgnore.");
    }
  }

  private static String child(String path, String name) {
    return path.isEmpty() || name.isEmpty() ? path + name : path + "." + name;
  }
}
