package dev.babelbridge;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Refuses source whose brackets, JSX elements or prefix operators nest too deep, before it costs a
 * context.
 *
 * <p>Only a parser can tell code from JSX text or a regular expression. So the source is scanned
 * twice, whole and without its apparent literals and comments, and both scans must pass the limit.
 * What slips through ends at the engine's own stack or at the deadline.
 */
final class NestingCheck {
  private static final Set<String> BEFORE_OPERAND =
      Set.of("return", "typeof", "case", "in", "of", "void", "yield", "await", "else");
  private static final Pattern WITHOUT_JSX = Pattern.compile("(?is).*\\.[cm]?ts");
  private static final int EXCERPT = 40;

  private final String code;
  private final boolean jsx;

  /** For each open bracket, whether it is a template's substitution. */
  private final BitSet inTemplate = new BitSet();

  private int brackets;
  private int elements;
  private int operators;

  private NestingCheck(String code, boolean jsx) {
    this.code = code;
    this.jsx = jsx;
  }

  static void check(String code, @Nullable Path file, int limit) {
    if (code.length() <= limit) {
      return;
    }
    boolean jsx = !WITHOUT_JSX.matcher(String.valueOf(file)).matches();
    if (new NestingCheck(code, jsx).firstTooDeep(limit, false) < 0) {
      return;
    }
    NestingCheck scan = new NestingCheck(code, jsx);
    int at = scan.firstTooDeep(limit, true);
    if (at >= 0) {
      throw scan.refusal(file, at, limit);
    }
  }

  /** An index, or -1. */
  private int firstTooDeep(int limit, boolean skipLiterals) {
    for (int i = 0; i < code.length(); i++) {
      boolean resumesTemplate = code.charAt(i) == '}' && inTemplate.get(brackets);
      count(i);
      if (skipLiterals) {
        i = resumesTemplate ? skipTemplateText(i) : skipLiteral(i);
      }
      if (brackets > limit || elements > limit || operators > limit) {
        return i;
      }
    }
    return -1;
  }

  private void count(int i) {
    char c = code.charAt(i);
    switch (c) {
      case '(', '[', '{' -> inTemplate.clear(++brackets);
      case ')', ']', '}' -> brackets = Math.max(0, brackets - 1);
      case '<' -> elements += jsx && opensElement(i) ? 1 : 0;
      case '/' -> elements -= elements > 0 && (at(i - 1) == '<' || at(i + 1) == '>') ? 1 : 0;
      // Type parameters look like elements that never close. These two signs give them away.
      case ';' -> elements = 0;
      case '>' -> elements = at(i + 1) == '(' ? 0 : elements;
      default -> {}
    }
    if (c > ' ') {
      operators = c == '!' || c == '~' || c == '+' || c == '-' ? operators + 1 : 0;
    }
  }

  private boolean opensElement(int i) {
    return (at(i + 1) == '>' || Character.isLetter(at(i + 1)))
        && !Character.isJavaIdentifierPart(at(i - 1))
        && ")]".indexOf(at(i - 1)) < 0;
  }

  private char at(int i) {
    return i >= 0 && i < code.length() ? code.charAt(i) : ' ';
  }

  /** The last index of the literal or comment that starts here, if one does. */
  private int skipLiteral(int i) {
    return switch (code.charAt(i)) {
      case '`' -> skipTemplateText(i);
      case '"', '\'' -> endOfLiteral(i);
      case '/' -> endOfSlash(i);
      default -> i;
    };
  }

  /** The index of the closing backtick, or of the brace that opens a substitution. */
  private int skipTemplateText(int start) {
    int i = start + 1;
    while (i < code.length() && code.charAt(i) != '`' && !code.startsWith("${", i)) {
      i += code.charAt(i) == '\\' ? 2 : 1;
    }
    if (at(i) == '$') {
      inTemplate.set(++brackets);
      i++;
    }
    return i;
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

  private BabelException refusal(@Nullable Path file, int at, int limit) {
    int column = at - code.lastIndexOf('\n', at) - 1;
    int line = (int) code.substring(0, at + 1).lines().count();
    String excerpt = code.substring(at - Math.min(column, EXCERPT), at + 1).replace('\t', ' ');
    String margin = " ".repeat(String.valueOf(line).length());
    String frame =
        "> " + line + " | " + excerpt + "\n  " + margin + " |" + " ".repeat(excerpt.length()) + "^";
    String reason = "the nesting passes the limit of " + limit;
    return new BabelException(BabelException.Kind.TOO_DEEP, file, reason, line, column, frame);
  }
}
