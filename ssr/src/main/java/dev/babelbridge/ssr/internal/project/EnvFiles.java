package dev.babelbridge.ssr.internal.project;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A project's {@code .env} files, read as Vite reads them. */
final class EnvFiles {
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?m)^\\h*+(?:export\\h++)?([\\w.-]++)\\h*+=\\h*+"
              + "(?:\"([^\"]*+)\"|'([^']*+)'|`([^`]*+)`|([^#\\n]*+))");
  private static final Pattern REFERENCE =
      Pattern.compile("\\\\\\$|\\$([A-Za-z_]\\w*+)|\\$\\{([\\w.]++)(?=}|(:?[-+]))");

  /** A few lines that each repeat the one before can stand for gigabytes. */
  private static final int LONGEST_VALUE = 1 << 20;

  private record Written(Path file, String value) {}

  private final Map<String, String> environment;
  private final Findings findings;
  private final Map<String, Written> written = new LinkedHashMap<>();
  private final Map<String, String> expanded = new HashMap<>();
  private final Set<String> expanding = new HashSet<>();

  private EnvFiles(Map<String, String> environment, Findings findings) {
    this.environment = environment;
    this.findings = findings;
  }

  /** All variables: a later file wins over an earlier one, and the environment over all. */
  static Map<String, String> load(
      Path folder, String mode, Map<String, String> environment, Inputs inputs, Findings findings) {
    EnvFiles files = new EnvFiles(environment, findings);
    for (String ending : List.of("", ".local", "." + mode, "." + mode + ".local")) {
      Path file = folder.resolve(".env" + ending);
      inputs.readIfThere(file).ifPresent(text -> files.parse(file, text));
    }
    Map<String, String> all = new HashMap<>(environment);
    files.written.keySet().forEach(name -> all.put(name, files.valueOf(name)));
    return all;
  }

  private void parse(Path file, String text) {
    for (Matcher entry = ENTRY.matcher(text.replaceAll("\r\n?", "\n")); entry.find(); ) {
      int group = 2;
      while (entry.group(group) == null) {
        group++;
      }
      String value = entry.group(group);
      value = group == 2 ? value.replace("\\n", "\n") : group == 5 ? value.strip() : value;
      written.put(entry.group(1), new Written(file, value));
    }
  }

  /** Empty for a name that is not set, or that is defined by itself. */
  private String valueOf(String name) {
    String known = environment.getOrDefault(name, expanded.get(name));
    Written entry = written.get(name);
    if (known != null || entry == null || !expanding.add(name)) {
      return known == null ? "" : known;
    }
    String value = expand(entry.value());
    if (value.length() > LONGEST_VALUE) {
      findings.fail(
          Problem.of(entry.file(), "the value of " + name + " is over the limit of 1 MiB"));
      value = "";
    }
    expanding.remove(name);
    expanded.put(name, value);
    return value;
  }

  private String expand(String text) {
    StringBuilder out = new StringBuilder();
    Matcher found = REFERENCE.matcher(text);
    int from = 0;
    while (out.length() <= LONGEST_VALUE && found.find(from)) {
      out.append(text, from, found.start());
      from = found.end();
      int close = found.group(2) == null ? -1 : closingBrace(text, from);
      if (found.group(1) != null) {
        out.append(valueOf(found.group(1)));
      } else if (close < 0) {
        out.append(found.group().replace("\\", ""));
      } else {
        String operator = found.group(3) == null ? "" : found.group(3);
        String other = text.substring(from + operator.length(), close);
        String value = valueOf(found.group(2));
        // ${NAME:-x} gives x for no value, and ${NAME:+x} for any.
        boolean useOther = operator.endsWith("+") != value.isEmpty();
        out.append(useOther ? expand(other) : value);
        from = close + 1;
      }
    }
    return out.append(text, from, text.length()).toString();
  }

  private static int closingBrace(String text, int from) {
    for (int at = from, depth = 1; at < text.length(); at++) {
      depth += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }
}
