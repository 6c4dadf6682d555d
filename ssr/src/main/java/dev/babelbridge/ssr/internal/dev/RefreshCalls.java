package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.plugins.ScriptMask;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Adds the calls that Fast Refresh needs to a module, as esbuild has printed it: which values are
 * components, and which hooks each function calls. It follows the rules of {@code
 * react-refresh/babel}, which a test compares it with, without the seconds that Babel takes to
 * load. All code stays on its lines.
 */
final class RefreshCalls {
  private static final String NAME = "[\\p{L}\\p{N}_$]";
  private static final Pattern FUNCTION =
      Pattern.compile("(?<![\\w$.])(?:async )?function\\*? ?(" + NAME + "*)\\(|\\) => ");

  /** esbuild prints the call of an import as {@code (0, import_react.useState)(}. */
  private static final Pattern HOOK = Pattern.compile("(?<![\\w$])use[A-Z][\\w$]*(?=\\)?\\()");

  private static final Pattern TOP_LEVEL =
      Pattern.compile("(?m)^(?:(?:async )?function|var|let|const|class) (" + NAME + "+)( = )?");
  private static final Pattern COMPONENT_NAME = Pattern.compile("[A-Z].*|.*_default\\d*");
  private static final Pattern CALL = Pattern.compile("\\s*(?:\\(0, [\\w$.]+\\)|[\\w$.]+)\\(\\s*");
  private static final Pattern IMPORTED = Pattern.compile("\\bimport_[\\w$]+\\.");
  private static final Pattern NO_COMPONENT =
      Pattern.compile("\\s*(?:require\\(|__toESM\\(|[\\w$.]+;|[\\[{\"'\\d])");

  /** A function's place, and what it calls. The name is that of a declaration, or else empty. */
  private record Function(int start, int end, String name, List<String> keys, Set<String> hooks) {}

  private final String text;
  private final String code;
  private final boolean reset;

  /** For each bracket, the offset of its partner. */
  private final int[] partner;

  private final List<Function> functions = new ArrayList<>();
  private final SortedMap<Integer, String> inserts = new TreeMap<>();
  private final StringBuilder atEnd = new StringBuilder();

  private RefreshCalls(String text, boolean reset) {
    this.text = text;
    this.code = ScriptMask.of(text, false);
    this.reset = reset;
    this.partner = new int[code.length()];
  }

  /**
   * @param reset whether the source has the comment {@code @refresh reset}
   */
  static String addTo(String text, boolean reset) {
    RefreshCalls calls = new RefreshCalls(text, reset);
    if (!calls.pairBrackets()) {
      return text;
    }
    calls.findFunctions();
    calls.findHooks();
    calls.functions.stream().filter(function -> !function.keys().isEmpty()).forEach(calls::sign);
    calls.registerComponents();
    return calls.edited();
  }

  private boolean pairBrackets() {
    Deque<Integer> open = new ArrayDeque<>();
    for (int at = 0; at < code.length(); at++) {
      char c = code.charAt(at);
      if (opens(c)) {
        open.push(at);
      } else if (closes(c)) {
        if (open.isEmpty()) {
          return false;
        }
        partner[at] = open.pop();
        partner[partner[at]] = at;
      }
    }
    return open.isEmpty();
  }

  private static boolean opens(char c) {
    return c == '(' || c == '[' || c == '{';
  }

  private static boolean closes(char c) {
    return c == ')' || c == ']' || c == '}';
  }

  private void findFunctions() {
    for (Matcher found = FUNCTION.matcher(code); found.find(); ) {
      if (found.group(1) == null) {
        int start = partner[found.start()];
        int end =
            code.charAt(found.end()) == '{' ? partner[found.end()] + 1 : endOfValue(found.end());
        add(code.startsWith("async ", start - 6) ? start - 6 : start, end, "");
      } else {
        int body = partner[found.end() - 1] + 2;
        int start = found.start();
        // A method may be named "function".
        if (code.startsWith("{", body) && (isValue(start) || !found.group(1).isEmpty())) {
          add(start, partner[body] + 1, isValue(start) ? "" : found.group(1));
        }
      }
    }
    functions.sort(Comparator.comparingInt(Function::start));
  }

  private void add(int start, int end, String name) {
    functions.add(new Function(start, end, name, new ArrayList<>(), new LinkedHashSet<>()));
  }

  /** The offset after the last character of code before an offset. */
  private int trimmed(int end) {
    int at = end;
    while (at > 0 && Character.isWhitespace(code.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  /** Whether an expression starts at an offset, and no statement. */
  private boolean isValue(int start) {
    int before = trimmed(start);
    boolean startsLine = before == 0 || code.substring(before, start).contains("\n");
    return before > 0 && (!startsLine || ";{}:".indexOf(code.charAt(before - 1)) < 0);
  }

  private int endOfValue(int start) {
    int conditions = 0;
    int at = start;
    for (; at < code.length(); at++) {
      char c = code.charAt(at);
      if (opens(c)) {
        at = partner[at];
      } else if (code.startsWith(" ? ", at)) {
        conditions++;
      } else if (closes(c) || c == ',' || c == ';' || (c == ':' && conditions-- == 0)) {
        break;
      }
    }
    return trimmed(at);
  }

  private void findHooks() {
    for (Matcher hook = HOOK.matcher(code); hook.find(); ) {
      int start = startOfName(hook.start());
      boolean wrapped = code.charAt(hook.end()) == ')';
      int open = hook.end() + (wrapped ? 1 : 0);
      boolean declared = code.startsWith(" {", partner[open] + 1);
      Function around = innermost(start);
      if (around != null && !declared && (!wrapped || code.startsWith("(0, ", start - 4))) {
        String key =
            boundTo(wrapped ? start - 4 : start, partner[open] + 1)
                + initialState(hook.group(), open);
        around.keys().add(hook.group() + "{" + IMPORTED.matcher(key).replaceAll("") + "}");
        // What a call has returned cannot be looked up later.
        if (code.charAt(start) != '.') {
          around.hooks().add(code.substring(start, hook.end()));
        }
      }
    }
  }

  private @Nullable Function innermost(int offset) {
    Function found = null;
    for (Function function : functions) {
      if (function.start() <= offset && offset < function.end()) {
        found = function;
      }
    }
    return found;
  }

  /** The name or pattern that is declared with exactly this value, or an empty text. */
  private String boundTo(int start, int end) {
    int equals = trimmed(start) - 1;
    if (!code.startsWith(" =", equals - 1)
        || end >= code.length()
        || ",;".indexOf(code.charAt(end)) < 0) {
      return "";
    }
    int from = equals - 2;
    if (closes(code.charAt(from))) {
      from = partner[from];
    } else {
      while (from > 0 && Character.isJavaIdentifierPart(code.charAt(from - 1))) {
        from--;
      }
    }
    return isInDeclaration(from) ? text.substring(from, equals - 1) : "";
  }

  /** Whether an offset is inside a {@code const}, {@code let} or {@code var}. */
  private boolean isInDeclaration(int offset) {
    int at = offset - 1;
    for (; at >= 0 && code.charAt(at) != ';' && !opens(code.charAt(at)); at--) {
      if (code.startsWith("const ", at)
          || code.startsWith("let ", at)
          || code.startsWith("var ", at)) {
        return at == 0 || Character.isWhitespace(code.charAt(at - 1));
      }
      at = closes(code.charAt(at)) ? partner[at] : at;
    }
    return false;
  }

  /** A new initial state is meant to be seen, so it is part of the signature. */
  private String initialState(String hook, int open) {
    int start = open + 1;
    if (hook.equals("useReducer")) {
      start = endOfValue(start) + 1;
    } else if (!hook.equals("useState")) {
      return "";
    }
    return start >= partner[open]
        ? ""
        : "(" + text.substring(start, Math.max(start, endOfValue(start))).strip() + ")";
  }

  private void sign(Function function) {
    String rest =
        ", %s, %s, () => [%s])"
            .formatted(
                Json.write(String.join("\n", function.keys())),
                reset,
                String.join(", ", function.hooks()));
    String variable = boundTo(function.start(), function.end());
    if (!function.name().isEmpty()) {
      String call = "__sign(" + function.name() + rest + ";";
      // It may be returned before the place of its declaration is reached.
      int block = blockAround(function.start());
      if (block < 0) {
        atEnd.append(call).append('\n');
      } else {
        insert(block + 1, call);
      }
    } else if (variable.matches(NAME + "+")) {
      // Wrapped in a call, it would lose the variable's name.
      insert(function.end(), ", {} = __sign(" + variable + rest);
    } else {
      signInPlace(function.start(), function.end(), rest);
    }
  }

  /** What a call such as {@code memo} makes of a function has the same hooks. */
  private void signInPlace(int start, int end, String rest) {
    insert(start, "__sign(");
    insert(end, rest);
    int open = blockAround(start);
    if (open < 1 || code.charAt(open) != '(' || "(,".indexOf(code.charAt(trimmed(start) - 1)) < 0) {
      return;
    }
    boolean imported = code.charAt(open - 1) == ')' && code.startsWith("(0, ", partner[open - 1]);
    int callee = imported ? partner[open - 1] : startOfName(open);
    if (callee < open && code.charAt(callee) != '.' && !code.startsWith("new ", callee - 4)) {
      signInPlace(callee, partner[open] + 1, rest);
    }
  }

  /** Where a name such as {@code a.b} begins that ends at an offset. */
  private int startOfName(int end) {
    int at = end;
    while (at > 0
        && (Character.isJavaIdentifierPart(code.charAt(at - 1))
            || ".#".indexOf(code.charAt(at - 1)) >= 0)) {
      at--;
    }
    return at;
  }

  /** The bracket that is open at an offset, or -1 at the top level and in a switch. */
  private int blockAround(int offset) {
    int at = offset - 1;
    while (at >= 0 && !opens(code.charAt(at))) {
      at = closes(code.charAt(at)) ? partner[at] - 1 : at - 1;
    }
    boolean inSwitch =
        at > 2 && code.charAt(at - 2) == ')' && code.startsWith("switch ", partner[at - 2] - 7);
    return inSwitch ? -1 : at;
  }

  private void registerComponents() {
    for (Matcher found = TOP_LEVEL.matcher(code); found.find(); ) {
      String name = found.group(1);
      boolean hasValue = found.group(2) != null;
      if (!COMPONENT_NAME.matcher(name).matches()
          || (hasValue
              && NO_COMPONENT.matcher(code).region(found.end(), code.length()).lookingAt())) {
        continue;
      }
      if (hasValue) {
        registerWrapped(name, found.end());
      }
      atEnd.append("__register(%s, %s);\n".formatted(name, Json.write(name)));
    }
  }

  /** In {@code A = connect(memo(() => …))}, each first argument is a component too. */
  private void registerWrapped(String outer, int start) {
    Matcher call = CALL.matcher(code).region(start, code.length());
    if (!call.lookingAt()
        || call.group().strip().startsWith("function")
        || !leadsToFunction(call.end())) {
      return;
    }
    String name =
        outer
            + "$"
            + IMPORTED.matcher(call.group()).replaceAll("").replaceAll("^\\s*\\(0,|[\\s()]", "");
    int inner = call.end();
    // Registering returns its argument, so the order of the inserts decides what is outermost.
    registerWrapped(name, inner);
    insert(inner, "__register(");
    inserts.merge(endOfValue(inner), ", " + Json.write(name) + ")", String::concat);
  }

  private boolean leadsToFunction(int start) {
    Matcher call = CALL.matcher(code).region(start, code.length());
    return functions.stream().anyMatch(function -> function.start() == start)
        || (call.lookingAt() && leadsToFunction(call.end()));
  }

  /**
   * Functions are signed from the outside in, so what comes later goes first: it closes earlier.
   */
  private void insert(int offset, String added) {
    inserts.merge(offset, added, (earlier, later) -> later + earlier);
  }

  private String edited() {
    StringBuilder out = new StringBuilder();
    int at = 0;
    for (Map.Entry<Integer, String> insert : inserts.entrySet()) {
      out.append(text, at, insert.getKey()).append(insert.getValue());
      at = insert.getKey();
    }
    return out.append(text, at, text.length()).append(atEnd).toString();
  }
}
