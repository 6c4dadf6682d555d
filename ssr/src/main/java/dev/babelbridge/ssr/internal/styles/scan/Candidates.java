package dev.babelbridge.ssr.internal.styles.scan;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds what may be one of Tailwind's classes or theme variables in a text of any language.
 * Tailwind decides which of them are, so a word too many costs only time.
 *
 * <p>A class is any number of variants, each with a colon, and then a utility. Each method that
 * reads a part takes the offset of its start, and gives that of its end or {@link #NONE}.
 */
final class Candidates {
  private static final int NONE = -1;

  /** A minified file has no spaces to end the search for a closing bracket. */
  private static final int LONGEST_BRACKETS = 20_000;

  private static final String BEFORE = "\0\t\n\f\r \"'`.}>";
  private static final String AFTER = "\0\t\n\f\r \"'`]{=\\<";

  /** Markdown's way to give an element classes: {@code {.note .p-4}}. */
  private static final Pattern ATTRIBUTES = Pattern.compile("\\{[^{}\n]*}");

  private static final Pattern CLASS_DOT = Pattern.compile("[{}]|\\.(?![^\\[]*])(?!\\d)");

  /**
   * Languages in which classes stand without quotes, as in {@code div.flex} or {@code %w(flex)}.
   */
  private static final Set<String> TERSE =
      Set.of("pug", "jade", "haml", "slim", "rb", "clj", "cljs", "cljc", "svelte");

  private static final Pattern TERSE_MARKS =
      Pattern.compile("\\.(?!\\d)|class:|%[wW]\\[|(?<=[\\s\\[]):|[(){}#>]");

  private final String text;
  private final Set<String> found = new HashSet<>();

  private Candidates(String text) {
    this.text = text;
  }

  /**
   * @param extension of the file, in lower case and with no dot
   */
  static Set<String> in(String text, String extension) {
    boolean markdown = extension.equals("md") || extension.equals("mdx");
    Candidates scan = new Candidates(markdown ? withoutDots(text) : text);
    if (extension.equals("css")) {
      scan.variables("var(");
    } else {
      scan.variables("");
      scan.classes();
    }
    if (TERSE.contains(extension)) {
      scan.found.addAll(in(TERSE_MARKS.matcher(text).replaceAll(" "), ""));
    }
    return scan.found;
  }

  private static String withoutDots(String markdown) {
    return ATTRIBUTES
        .matcher(markdown)
        .replaceAll(
            group -> Matcher.quoteReplacement(CLASS_DOT.matcher(group.group()).replaceAll(" ")));
  }

  private void variables(String prefix) {
    int start = text.indexOf(prefix + "--");
    while (start >= 0) {
      start += prefix.length();
      int end = start + 2;
      while (isWord(at(end)) || at(end) == '-' || at(end) > 127 || isEscape(end)) {
        end += at(end) == '\\' ? 2 : 1;
      }
      if (end > start + 2) {
        found.add(text.substring(start, end));
      }
      start = text.indexOf(prefix + "--", end);
    }
  }

  private boolean isEscape(int offset) {
    return at(offset) == '\\' && at(offset + 1) > ' ';
  }

  private void classes() {
    int start = 0;
    while (start < text.length()) {
      int end = at(start) <= ' ' ? NONE : candidate(start);
      if (end != NONE) {
        found.add(text.substring(start, end));
        start = end;
      } else if (isWord(at(start))) {
        while (isWord(at(start)) || at(start) == '-') {
          start++;
        }
      } else {
        start++;
      }
    }
  }

  private int candidate(int start) {
    int last = start;
    for (int next = variant(last); next != NONE; next = variant(last)) {
      // An object's key, as in { flex: true }.
      if (last == start && at(next) <= ' ' && utility(start) == next - 1) {
        return next - 1;
      }
      last = next;
    }
    int end = BEFORE.indexOf(at(start - 1)) < 0 ? NONE : utility(last);
    return end != NONE && AFTER.indexOf(at(end)) >= 0 ? end : NONE;
  }

  /** Such as {@code group-hover/menu:}, {@code 2xl:}, {@code **:} or {@code [&>p]:}. */
  private int variant(int start) {
    char first = at(start);
    int end;
    if (first == '[') {
      end = brackets(start);
    } else if (first == '*') {
      end = start + (at(start + 1) == '*' ? 2 : 1);
    } else if (first == '@') {
      end = modifier(at(start + 1) == '[' ? brackets(start + 1) : name(start + 1));
    } else {
      end = isWord(first) && !isUpper(first) ? modifier(name(start)) : NONE;
    }
    return end != NONE && at(end) == ':' ? end + 1 : NONE;
  }

  /** Such as {@code -mt-1.5}, {@code bg-(--brand)/50!} or {@code [mask-type:alpha]}. */
  private int utility(int start) {
    int from = at(start) == '!' ? start + 1 : start;
    char first = at(from);
    int end;
    if (first == '[') {
      end = property(from);
    } else if (first == '@' || first == '-') {
      end = isLower(at(from + 1)) ? name(from + 1) : NONE;
    } else {
      end = isLower(first) ? name(from) : NONE;
    }
    end = modifier(end);
    return end != NONE && from == start && at(end) == '!' ? end + 1 : end;
  }

  /** Words with dashes between them, of which the last may be a value in brackets. */
  private int name(int start) {
    int end = start;
    while (true) {
      char c = at(end);
      if (c == '-' && (at(end + 1) == '[' || at(end + 1) == '(')) {
        return brackets(end + 1);
      }
      if (c == '%' && isDigit(at(end - 1))) {
        return end + 1;
      }
      boolean decimalPoint = c == '.' && isDigit(at(end - 1)) && isDigit(at(end + 1));
      if (!isWord(c) && c != '-' && !decimalPoint) {
        return end == start || at(end - 1) == '-' ? NONE : end;
      }
      end++;
    }
  }

  /** Reads on over a slash and its value, if one follows. */
  private int modifier(int start) {
    if (start == NONE || at(start) != '/') {
      return start;
    }
    return at(start + 1) == '[' || at(start + 1) == '(' ? brackets(start + 1) : name(start + 1);
  }

  private int property(int start) {
    int colon = start + 1;
    boolean custom = text.startsWith("--", colon);
    while (at(colon) == '-' || (custom ? isWord(at(colon)) : isLower(at(colon)))) {
      colon++;
    }
    return colon > start + 1 && at(colon) == ':' && at(colon + 1) != ']' ? brackets(start) : NONE;
  }

  /** Balanced brackets around something, with no space and no template's placeholder. */
  private int brackets(int start) {
    StringBuilder closers = new StringBuilder();
    char quote = 0;
    for (int offset = start; offset < start + LONGEST_BRACKETS && at(offset) > ' '; offset++) {
      char c = at(offset);
      if (isEscape(offset)) {
        offset++;
      } else if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '"' || c == '\'' || c == '`') {
        quote = c;
      } else if (c == '$' && at(offset + 1) == '{') {
        return NONE;
      } else if ("([{".indexOf(c) >= 0) {
        closers.append(")]}".charAt("([{".indexOf(c)));
      } else if (")]}".indexOf(c) >= 0) {
        int depth = closers.length() - 1;
        if (closers.charAt(depth) != c || offset == start + 1) {
          return NONE;
        }
        if (depth == 0) {
          return offset + 1;
        }
        closers.setLength(depth);
      }
    }
    return NONE;
  }

  private char at(int offset) {
    return offset >= 0 && offset < text.length() ? text.charAt(offset) : 0;
  }

  private static boolean isWord(char c) {
    return isLower(c) || isUpper(c) || isDigit(c) || c == '_';
  }

  private static boolean isLower(char c) {
    return c >= 'a' && c <= 'z';
  }

  private static boolean isUpper(char c) {
    return c >= 'A' && c <= 'Z';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
