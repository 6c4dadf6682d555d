package dev.babelbridge.server;

import io.javalin.http.HttpStatus;
import java.util.BitSet;
import java.util.Set;

/**
 * Refuses source whose brackets nest too deep, before it costs a context.
 *
 * <p>Only a parser can tell code from JSX text or a regular expression. So the depth is counted
 * twice, over all brackets and over those outside apparent literals and comments, and both counts
 * must pass the limit. What slips through ends at the engine's own stack or at the deadline.
 */
final class Nesting {
  private static final Set<String> BEFORE_OPERAND =
      Set.of("return", "typeof", "case", "in", "of", "void", "yield", "await", "else");
  private static final int EXCERPT = 40;

  private final String code;
  private final int limit;

  private Nesting(String code, int limit) {
    this.code = code;
    this.limit = limit;
  }

  static void check(String code, String file, int limit) {
    Nesting scan = new Nesting(code, limit);
    int at = scan.anyBracketTooDeep() ? scan.firstTooDeepInCode() : -1;
    if (at >= 0) {
      throw scan.rejection(file, at);
    }
  }

  private boolean anyBracketTooDeep() {
    int depth = 0;
    for (int i = 0; i < code.length() && depth <= limit; i++) {
      switch (code.charAt(i)) {
        case '(', '[', '{' -> depth++;
        case ')', ']', '}' -> depth = Math.max(0, depth - 1);
        default -> {}
      }
    }
    return depth > limit;
  }

  /** The bracket's index, or -1. */
  private int firstTooDeepInCode() {
    BitSet inTemplate = new BitSet();
    int depth = 0;
    for (int i = 0; i < code.length(); i++) {
      char c = code.charAt(i);
      if (c == '`' || (c == '}' && inTemplate.get(depth))) {
        depth -= c == '}' ? 1 : 0;
        i = endOfTemplateText(i);
        if (code.startsWith("{", i)) {
          inTemplate.set(++depth);
        }
      } else if (c == '(' || c == '[' || c == '{') {
        inTemplate.clear(++depth);
      } else if (c == ')' || c == ']' || c == '}') {
        depth = Math.max(0, depth - 1);
      } else if (c == '"' || c == '\'') {
        i = endOfLiteral(i);
      } else if (c == '/') {
        i = endOfSlash(i);
      }
      if (depth > limit) {
        return i;
      }
    }
    return -1;
  }

  /** The index of the closing backtick, or of the brace that opens a substitution. */
  private int endOfTemplateText(int start) {
    int i = start + 1;
    while (i < code.length() && code.charAt(i) != '`' && !code.startsWith("${", i)) {
      i += code.charAt(i) == '\\' ? 2 : 1;
    }
    return code.startsWith("$", i) ? i + 1 : i;
  }

  private int endOfSlash(int start) {
    if (code.startsWith("//", start)) {
      return indexOrEnd("\n", start);
    }
    if (code.startsWith("/*", start)) {
      return indexOrEnd("*/", start + 2) + 1;
    }
    return expectsOperand(start) ? endOfLiteral(start) : start;
  }

  /** The end of a string or regular expression, or else of its line. */
  private int endOfLiteral(int start) {
    char quote = code.charAt(start);
    boolean inClass = false;
    int i = start + 1;
    for (; i < code.length() && code.charAt(i) != '\n'; i++) {
      char c = code.charAt(i);
      if (c == quote && !inClass) {
        break;
      }
      inClass = quote == '/' && (c == '[' || (inClass && c != ']'));
      i += c == '\\' ? 1 : 0;
    }
    return i;
  }

  private boolean expectsOperand(int at) {
    int end = at;
    while (end > 0 && Character.isWhitespace(code.charAt(end - 1))) {
      end--;
    }
    int start = end;
    while (start > 0 && Character.isJavaIdentifierPart(code.charAt(start - 1))) {
      start--;
    }
    return start < end
        ? BEFORE_OPERAND.contains(code.substring(start, end))
        : end == 0 || ")]}<\"'`".indexOf(code.charAt(end - 1)) < 0;
  }

  private int indexOrEnd(String text, int from) {
    int found = code.indexOf(text, from);
    return found < 0 ? code.length() : found;
  }

  private Rejection rejection(String file, int at) {
    int column = at - code.lastIndexOf('\n', at) - 1;
    int line = (int) code.substring(0, at + 1).lines().count();
    String excerpt = code.substring(at - Math.min(column, EXCERPT), at + 1).replace('\t', ' ');
    String margin = " ".repeat(String.valueOf(line).length());
    String frame =
        "> " + line + " | " + excerpt + "\n  " + margin + " |" + " ".repeat(excerpt.length()) + "^";
    return new Rejection(
        HttpStatus.UNPROCESSABLE_CONTENT,
        file + ": the nesting of brackets passes the limit of " + limit + " (--max-nesting)",
        new Rejection.Place(file, line, column, frame));
  }
}
