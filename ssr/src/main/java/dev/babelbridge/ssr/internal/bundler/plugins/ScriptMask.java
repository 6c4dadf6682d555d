package dev.babelbridge.ssr.internal.bundler.plugins;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Blanks what is not code in a script: comments, and the insides of strings, templates, regular
 * expressions and JSX text. Every character keeps its offset, and quotes stay.
 */
public final class ScriptMask {
  private static final int FAILED = -1;
  private static final int DEEPEST = 400;
  private static final Set<String> BEFORE_VALUE =
      Set.of(
          "return typeof case do else in of void yield await delete default throw new".split(" "));
  private static final Pattern TYPE_PARAMETERS =
      Pattern.compile("<\\s*(const\\s+)?\\w+\\s*(,|=|extends\\s)");

  private final String text;
  private final char[] masked;
  private final boolean jsx;

  /** Where an element was tried in vain, so that no place is tried twice. */
  private final Set<Integer> notElements = new HashSet<>();

  private int depth;

  private ScriptMask(String text, boolean jsx) {
    this.text = text;
    this.masked = text.toCharArray();
    this.jsx = jsx;
  }

  public static String of(String text, boolean jsx) {
    ScriptMask mask = new ScriptMask(text, jsx);
    for (int at = 0; at < text.length(); ) {
      at = mask.code(at) + 1;
    }
    return new String(mask.masked);
  }

  private char at(int offset) {
    return offset < text.length() ? text.charAt(offset) : '\0';
  }

  /** Reads up to a closing brace that it has not opened, and gives that one's offset. */
  private int code(int from) {
    int braces = 0;
    boolean valueMayCome = true;
    int at = from;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (Character.isWhitespace(c)) {
        at++;
      } else if (c == '/' && (at(at + 1) == '/' || at(at + 1) == '*')) {
        at = comment(at);
      } else if (Character.isJavaIdentifierPart(c)) {
        int start = at;
        do {
          at++;
        } while (at < text.length() && Character.isJavaIdentifierPart(text.charAt(at)));
        valueMayCome = at - start < 8 && BEFORE_VALUE.contains(text.substring(start, at));
      } else if (c == '}' && braces == 0) {
        return at;
      } else {
        int end = literal(at, valueMayCome);
        if (end == FAILED) {
          braces += c == '{' ? 1 : c == '}' ? -1 : 0;
          valueMayCome = c != ')' && c != ']' && c != '.';
        } else {
          valueMayCome = false;
        }
        at = end == FAILED ? at + 1 : end;
      }
    }
    return text.length();
  }

  /** The offset after the string, template, regular expression or element that starts here. */
  private int literal(int start, boolean valueMayCome) {
    return switch (text.charAt(start)) {
      case '\'', '"' -> delimited(start);
      case '`' -> template(start);
      case '/' -> valueMayCome ? delimited(start) : FAILED;
      case '<' -> valueMayCome && jsx ? tryElement(start) : FAILED;
      default -> FAILED;
    };
  }

  private int comment(int start) {
    boolean block = at(start + 1) == '*';
    int close = text.indexOf(block ? "*/" : "\n", start + 2);
    return blank(start, close < 0 ? text.length() : block ? close + 2 : close);
  }

  private int delimited(int start) {
    char delimiter = text.charAt(start);
    boolean inClass = false;
    for (int at = start + 1; at < text.length() && text.charAt(at) != '\n'; at++) {
      char c = text.charAt(at);
      if (c == '\\') {
        at += text.startsWith("\r\n", at + 1) ? 2 : 1;
      } else if (delimiter == '/' && (c == '[' || c == ']')) {
        inClass = c == '[';
      } else if (c == delimiter && !inClass) {
        return blank(start + 1, at) + 1;
      }
    }
    return FAILED;
  }

  private int template(int start) {
    int at = start + 1;
    while (at < text.length() && text.charAt(at) != '`') {
      if (text.startsWith("${", at)) {
        at = nested(at + 2) + 1;
      } else {
        at = blank(at, Math.min(text.length(), at + (text.charAt(at) == '\\' ? 2 : 1)));
      }
    }
    return at + 1;
  }

  private int nested(int from) {
    int end = ++depth > DEEPEST ? text.length() : code(from);
    depth--;
    return end;
  }

  /** What does not close as an element is a type's parameters. */
  private int tryElement(int start) {
    if (!(Character.isJavaIdentifierStart(at(start + 1)) || at(start + 1) == '>')
        || notElements.contains(start)
        || TYPE_PARAMETERS.matcher(text).region(start, text.length()).lookingAt()) {
      return FAILED;
    }
    int end = elements(start);
    if (end == FAILED) {
      notElements.add(start);
      text.getChars(start, text.length(), masked, start);
    }
    return end;
  }

  private int elements(int start) {
    int open = 0;
    int at = start;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '<') {
        int end = tag(at + 1);
        if (end == FAILED) {
          return FAILED;
        }
        open += at(at + 1) == '/' ? -1 : at(end - 1) == '/' ? 0 : 1;
        at = end + 1;
        if (open == 0) {
          return at;
        }
      } else if (c == '{') {
        at = nested(at + 1) + 1;
      } else if (c == '>' || c == '}') {
        return FAILED;
      } else {
        at = blank(at, at + 1);
      }
    }
    return FAILED;
  }

  /** The offset of a tag's last character. A component's name may have type arguments. */
  private int tag(int from) {
    int angles = 0;
    int at = from;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '{') {
        at = nested(at + 1) + 1;
      } else if (c == '"' || c == '\'') {
        int close = text.indexOf(c, at + 1);
        at = close < 0 ? text.length() : blank(at + 1, close) + 1;
      } else if (c == '/' && (at(at + 1) == '/' || at(at + 1) == '*')) {
        at = comment(at);
      } else if (c == '>' && angles == 0) {
        return at;
      } else {
        angles += c == '<' ? 1 : c == '>' ? -1 : 0;
        at++;
      }
    }
    return FAILED;
  }

  private int blank(int from, int to) {
    for (int at = from; at < to; at++) {
      masked[at] = masked[at] == '\n' ? '\n' : ' ';
    }
    return to;
  }
}
