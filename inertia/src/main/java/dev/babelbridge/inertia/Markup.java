package dev.babelbridge.inertia;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A page's part of the document.
 *
 * @param head the elements of its {@code <Head>}
 * @param body the page object's script element, and the app's root element
 */
record Markup(List<String> head, String body) {
  private static final Pattern WITH_TEXT =
      Pattern.compile("(?s)(<(title|script|style)\\b[^>]*>)(.*)(</\\2>)");

  /** For a page that the browser renders. */
  static Markup withoutRendering(String pageObject) {
    return new Markup(List.of(), script(pageObject) + "<div id=\"app\"></div>");
  }

  private static String script(String pageObject) {
    StringBuilder body = new StringBuilder(pageObject.length() + 256);
    body.append("<script data-page=\"app\" type=\"application/json\">");
    // JSON has these only inside strings, where an escape means the same.
    for (int i = 0; i < pageObject.length(); i++) {
      char c = pageObject.charAt(i);
      if (c == '<' || c == '>' || c == '&' || c == 0x2028 || c == 0x2029) {
        body.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        body.append(c);
      }
    }
    return body.append("</script>").toString();
  }

  /** The generated server entry gives a line with the head's lengths, the head, and the root. */
  static Markup parse(String rendered, String pageObject) {
    int at = rendered.indexOf('\n') + 1;
    List<String> head = new ArrayList<>();
    for (String length : rendered.substring(0, at - 1).split(",", -1)) {
      if (!length.isEmpty()) {
        int start = at;
        at += Integer.parseInt(length);
        head.add(withTextAsData(rendered.substring(start, at)));
      }
    }
    return new Markup(head, script(pageObject) + rendered.substring(at));
  }

  /**
   * Inertia writes the children of an element in {@code <Head>} as they are, and they may be props.
   */
  private static String withTextAsData(String element) {
    Matcher parts = WITH_TEXT.matcher(element);
    if (!parts.matches()) {
      return element;
    }
    String text = parts.group(3);
    String safe =
        switch (parts.group(2)) {
          case "title" -> text.replace("<", "&lt;");
          case "style" -> text.replaceAll("(?i)<(?=/style)", "\\\\3c ");
          default -> text.replaceAll("(?i)<(?=/?script|!--)", "\\\\u003c");
        };
    return parts.group(1) + safe + parts.group(4);
  }
}
