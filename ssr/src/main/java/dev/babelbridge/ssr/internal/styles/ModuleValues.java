package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.ssr.internal.styles.Stylesheets.Compiled;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What CSS modules have beyond esbuild's: {@code @value}, {@code :import} and {@code :export}. */
final class ModuleValues {
  private static final Pattern RULE =
      Pattern.compile(
          "@value\\s+([^;{}]*);?|:import\\(\\s*([^)]*?)\\s*\\)\\s*\\{[^{}]*}|:export\\s*\\{[^{}]*}");

  private static final Pattern FROM =
      Pattern.compile("(?s)\\(?([\\w\\s,-]+?)\\)?\\s+from\\s+(\"[^\"]*\"|'[^']*'|[\\w-]+)");

  private static final Pattern DEFINITION = Pattern.compile("(?s)([\\w-]+)(?:\\s*:|\\s)\\s*(.*)");
  private static final Pattern DECLARATION = Pattern.compile("([^\\s:;{}]+)\\s*:([^;}]*)");

  /** A name, unless it is that of a property, a function, an at-rule or a hex colour. */
  private static final Pattern NAME = Pattern.compile("(?<![\\w#@$-])[\\w-]++(?!\\()");

  private static final Pattern PROPERTY_END = Pattern.compile("\\s*:[^{};]*+(?!\\{)");

  private final Sheet sheet;
  private final String mask;
  private final Function<String, Optional<Path>> find;
  private final Function<Path, Compiled> load;
  private final Map<String, String> values = new LinkedHashMap<>();
  private final Map<String, String> exports = new LinkedHashMap<>();
  private final StringBuilder imports = new StringBuilder();

  private ModuleValues(
      Sheet sheet, Function<String, Optional<Path>> find, Function<Path, Compiled> load) {
    this.sheet = sheet;
    this.mask = CssText.mask(sheet.text());
    this.find = find;
    this.load = load;
  }

  /** Takes these rules out, and puts each value where it is named. Lines keep their numbers. */
  static Compiled apply(
      Sheet sheet, Function<String, Optional<Path>> find, Function<Path, Compiled> load) {
    return new ModuleValues(sheet, find, load).apply();
  }

  /** The {@code @value} rules of a text, as they are written. */
  static String definitions(String css) {
    StringBuilder rules = new StringBuilder();
    for (Matcher rule = RULE.matcher(CssText.mask(css)); rule.find(); ) {
      if (rule.group(1) != null) {
        rules.append(css, rule.start(), rule.end(1)).append(";\n");
      }
    }
    return rules.toString();
  }

  private Compiled apply() {
    StringBuilder rest = new StringBuilder(sheet.text());
    for (Matcher rule = RULE.matcher(mask); rule.find(); ) {
      if (rule.group(1) != null) {
        value(written(rule.start(1), rule.end(1)), rule.start());
      } else {
        block(rule);
      }
      for (int at = rule.start(); at < rule.end(); at++) {
        rest.setCharAt(at, rest.charAt(at) == '\n' ? '\n' : ' ');
      }
    }
    return new Compiled(sheet.edited(imports + substitute(rest.toString())), exports);
  }

  private void value(String rule, int offset) {
    Matcher from = FROM.matcher(rule);
    Matcher definition = DEFINITION.matcher(rule);
    if (from.matches()) {
      Function<String, String> other = module(substitute(from.group(2)), offset);
      for (String item : from.group(1).strip().split("\\s*,\\s*", -1)) {
        String[] names = item.split("\\s+as\\s+", -1);
        define(names[names.length - 1], other.apply(names[0]));
      }
    } else if (definition.matches()) {
      define(definition.group(1), substitute(definition.group(2)));
    } else {
      throw new StyleFailure(sheet.problem(offset, "write this as `@value name: value;`"));
    }
  }

  private void define(String name, String value) {
    values.put(name, value);
    exports.put(name, value);
  }

  private void block(Matcher rule) {
    Function<String, String> other =
        rule.group(2) == null ? null : module(written(rule.start(2), rule.end(2)), rule.start());
    Matcher pair = DECLARATION.matcher(mask).region(mask.indexOf('{', rule.start()), rule.end());
    while (pair.find()) {
      String name = written(pair.start(1), pair.end(1));
      String value = written(pair.start(2), pair.end(2));
      if (other == null) {
        exports.put(name, substitute(value));
      } else {
        values.put(name, other.apply(value));
      }
    }
  }

  /** Looks names up in another module, whose rules then come before this one's. */
  private Function<String, String> module(String quoted, int offset) {
    String specifier = quoted.replaceAll("^[\"']|[\"']$", "");
    Path file = find.apply(specifier).orElseThrow(() -> failure(offset, "cannot find " + quoted));
    Compiled other = load.apply(file);
    if (CssText.mask(other.sheet().text()).contains("{")) {
      imports.append("@import \"").append(specifier).append("\";");
    }
    return name ->
        Optional.ofNullable(other.exports().get(name))
            .orElseThrow(
                () ->
                    failure(
                        offset,
                        quoted + " has no @value " + name + ". For a class, use `composes`."));
  }

  private StyleFailure failure(int offset, String reason) {
    return new StyleFailure(sheet.problem(offset, reason));
  }

  /** A part of the text on one line, without its comments. */
  private String written(int start, int end) {
    StringBuilder text = new StringBuilder();
    for (int at = start; at < end; at++) {
      text.append(mask.charAt(at) == CssText.HIDDEN ? sheet.text().charAt(at) : mask.charAt(at));
    }
    return text.toString().strip().replaceAll("\\s*\n\\s*", " ");
  }

  private String substitute(String css) {
    if (values.isEmpty()) {
      return css;
    }
    String code = CssText.mask(css);
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (Matcher name = NAME.matcher(code); name.find(); ) {
      String value = values.get(name.group());
      if (value != null
          && !PROPERTY_END.matcher(code).region(name.end(), code.length()).lookingAt()) {
        out.append(css, done, name.start()).append(value);
        done = name.end();
      }
    }
    return out.append(css, done, css.length()).toString();
  }
}
