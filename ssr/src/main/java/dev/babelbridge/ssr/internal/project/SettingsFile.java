package dev.babelbridge.ssr.internal.project;

import dev.babelbridge.internal.asset.NearestName;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.internal.json.JsonWithComments;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A project's {@code babel-bridge.json}. A value of the wrong kind is an error, and absent. */
public final class SettingsFile {
  public static final String NAME = "babel-bridge.json";

  /** Those of {@code babel-bridge.schema.json}. */
  public static final List<String> KEYS =
      List.of(
          "$schema server client baseUrl publicDir alias define envPrefix sourceMaps".split(" "));

  private final Path file;
  private final String text;
  private final Map<?, ?> values;
  private final Findings findings;

  SettingsFile(Path folder, Inputs inputs, Findings findings) {
    this.file = folder.resolve(NAME);
    this.text = inputs.readIfThere(file).orElse("{}");
    this.findings = findings;
    this.values = parse();
    for (Object key : values.keySet()) {
      if (!KEYS.contains(key.toString())) {
        String nearest = NearestName.among(key.toString(), KEYS).orElseThrow();
        fail(key.toString(), "is no setting. Did you mean \"" + nearest + "\"?");
      }
    }
  }

  private Map<?, ?> parse() {
    try {
      return JsonWithComments.parse(text);
    } catch (IllegalArgumentException e) {
      findings.fail(Problem.of(file, String.valueOf(e.getMessage())));
      return Map.of();
    }
  }

  @Nullable Object value(String key) {
    return values.get(key);
  }

  Optional<String> string(String key) {
    Object value = values.get(key);
    if (value instanceof String string && !string.isBlank() && string.indexOf('\0') < 0) {
      return Optional.of(string);
    }
    if (value != null) {
      fail(key, "must be a string that is not empty");
    }
    return Optional.empty();
  }

  /** One string, or a list of them. */
  Optional<List<String>> strings(String key) {
    if (!(values.get(key) instanceof List<?> list)) {
      return string(key).map(List::of);
    }
    List<String> strings = new ArrayList<>();
    for (Object item : list) {
      if (item instanceof String string && !string.isBlank()) {
        strings.add(string);
      } else {
        fail(key, "must hold only strings that are not empty");
      }
    }
    return Optional.of(strings);
  }

  Map<String, @Nullable Object> object(String key) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    if (values.get(key) instanceof Map<?, ?> map) {
      map.forEach((name, value) -> members.put(name.toString(), value));
    } else if (values.get(key) != null) {
      fail(key, "must be an object");
    }
    return members;
  }

  /** Reports a key, at the place where it is written. */
  void fail(String key, String reason) {
    Matcher place = Pattern.compile(Pattern.quote(Json.write(key)) + "\\s*:").matcher(text);
    int offset = place.find() ? place.start() : 0;
    findings.fail(Problem.at(file, text, offset, "\"" + key + "\" " + reason));
  }
}
