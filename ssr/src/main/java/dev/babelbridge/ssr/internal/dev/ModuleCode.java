package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.plugins.ScriptMask;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads and edits the CommonJS that esbuild prints for one module. Every edit keeps the rest of the
 * code on its lines, so that the source map holds.
 */
final class ModuleCode {
  /** The parameters of a module's function, in the order in which modules.js passes them. */
  static final String SCOPE =
      "module, exports, require, __load, __meta, __sign, __register,"
          + " __export, __toCommonJS, __reExport, __toESM";

  /** CommonJS has no top-level await, so esbuild is shown operators of the same precedence. */
  private static final String AWAIT = "~~~~~";

  private static final Pattern AWAIT_OPERATOR =
      Pattern.compile("(?<![\\w$.])(?<!\\bfor\\s{1,9})await(?![\\w$]|\\s*[:=,)]|\\s+using\\s)");
  private static final Pattern HIDDEN_AWAIT = Pattern.compile(AWAIT);

  /** esbuild repeats these in every module. modules.js has one of each. */
  private static final Pattern HELPER =
      Pattern.compile("(?m)^var __(?:export|copyProps|reExport|toESM|toCommonJS) = ");

  private static final Pattern REQUIRED =
      Pattern.compile(
          "(?m)^(?:var ([\\w$]+) = )?(?:__toESM\\()?require\\((\".*\")\\)(?:, 1)?\\)?;$");
  private static final Pattern PASSED_ON =
      Pattern.compile("(?m)^__reExport\\(.*?require\\((\".*\")\\)");
  private static final Pattern MEMBER =
      Pattern.compile("(?<![\\w$])(import_[\\w$]+)(?:\\.([\\w$]+)| = )?");
  private static final Pattern EXPORTS = Pattern.compile("(?m)^__export\\([\\w$]+, \\{$");
  private static final Pattern EXPORT = Pattern.compile("(?m)^  (?:\"(.*)\"|(\\S+)): \\(\\) => ");
  private static final Pattern LAZY =
      Pattern.compile("(?<![\\w$.])import\\((?:\\s|/\\*.*?\\*/|//.*)*(\".*?\")");

  /** Which exports of a module the code uses. */
  static final class Use {
    boolean whole;
    final Set<String> names = new TreeSet<>();
    final Set<String> needed = new TreeSet<>();
  }

  private final String text;
  private final int exportsStart;
  private final int exportsEnd;

  ModuleCode(String printed) {
    this.text = withoutHelpers(printed);
    Matcher exports = EXPORTS.matcher(text);
    this.exportsStart = exports.find() ? exports.end() : 0;
    this.exportsEnd = exportsStart == 0 ? 0 : text.indexOf("\n});", exportsStart);
  }

  /** A helper ends with the first line that is not indented and ends in a semicolon. */
  private static String withoutHelpers(String printed) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    for (Matcher helper = HELPER.matcher(printed); helper.find(at); ) {
      out.append(printed, at, helper.start());
      at = helper.start();
      for (boolean last = false; !last; out.append('\n')) {
        int end = printed.indexOf('\n', at);
        last = printed.charAt(at) != ' ' && printed.charAt(end - 1) == ';';
        at = end + 1;
      }
    }
    return out.append(printed, at, printed.length()).toString();
  }

  static String hideAwaits(String source, boolean jsx) {
    return overwrite(source, jsx, AWAIT_OPERATOR, AWAIT);
  }

  private static String overwrite(String code, boolean jsx, Pattern what, String sameLength) {
    StringBuilder out = new StringBuilder(code);
    what.matcher(ScriptMask.of(code, jsx))
        .results()
        .forEach(found -> out.replace(found.start(), found.end(), sameLength));
    return out.toString();
  }

  /** By the id of each module that it imports with a statement. */
  Map<String, Use> uses() {
    Map<String, Use> byId = new HashMap<>();
    Map<String, Use> byVariable = new HashMap<>();
    for (Matcher found = REQUIRED.matcher(text); found.find(); ) {
      Use use = byId.computeIfAbsent(unquoted(found.group(2)), id -> new Use());
      String variable = found.group(1);
      if (variable != null) {
        use.whole |= !variable.startsWith("import_");
        byVariable.put(variable, use);
      }
    }
    for (Matcher found = PASSED_ON.matcher(text); found.find(); ) {
      byId.computeIfAbsent(unquoted(found.group(1)), id -> new Use()).whole = true;
    }
    for (Matcher member = MEMBER.matcher(text); member.find(); ) {
      Use use = byVariable.get(member.group(1));
      if (use != null && member.group(2) != null) {
        use.names.add(member.group(2));
        if (member.start() > exportsEnd) {
          use.needed.add(member.group(2));
        }
      } else if (use != null && !member.group().endsWith("= ")) {
        use.whole = true;
      }
    }
    return byId;
  }

  private static String unquoted(String literal) {
    if (literal.indexOf('\\') < 0) {
      return literal.substring(1, literal.length() - 1);
    }
    try {
      return String.valueOf(Json.parse(literal));
    } catch (IllegalArgumentException noId) {
      return literal;
    }
  }

  /** The names that an ES module exports, unless it also passes on all of another's. */
  @Nullable Set<String> exports() {
    if (exportsStart == 0) {
      // Such as a file that an editor has emptied, and is about to fill.
      return text.contains("exports") ? null : Set.of();
    }
    if (text.contains("\n__reExport(")) {
      return null;
    }
    return EXPORT
        .matcher(text)
        .region(exportsStart, exportsEnd)
        .results()
        .map(name -> Objects.requireNonNullElse(name.group(1), name.group(2)))
        .collect(Collectors.toSet());
  }

  /**
   * The body of the module's function.
   *
   * @param lazy the modules whose {@code import()} is ours to answer
   */
  String body(Set<String> lazy, boolean awaits) {
    String code = text.startsWith("#!") ? "//" + text.substring(2) : text;
    if (awaits) {
      code = overwrite(code, false, HIDDEN_AWAIT, "await ");
    }
    if (lazy.isEmpty()) {
      return code;
    }
    StringBuilder out = new StringBuilder(code);
    for (Matcher call = LAZY.matcher(code); call.find(); ) {
      if (lazy.contains(unquoted(call.group(1)))) {
        out.replace(call.start(), call.start() + "import".length(), "__load");
      }
    }
    return out.toString();
  }
}
