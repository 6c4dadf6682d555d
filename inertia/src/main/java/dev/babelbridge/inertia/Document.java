package dev.babelbridge.inertia;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The HTML around the app: {@code document.html}, cut at the places that each page fills. */
final class Document {
  private static final Pattern PLACES =
      Pattern.compile(
          """
          (?isx) <!--\\s* app-(?<marker>head|body) \\s*--> | <!-- .*? -->
          | (?<code> <(?<name>script|style)\\b ) .*? </\\k<name>
          | (?<link> <link\\b )
          | (?<title> <title\\b .*? </title\\s*> )
          | (?<html> <html\\b (?! [^>]*\\slang\\s*= ) )
          """);
  private static final Pattern TAKES_NONCE = Pattern.compile("<(script|style|link)\\b");

  private enum Kind {
    TEXT,
    /** The template's own title, for a page that has none. */
    TITLE,
    LANG,
    NONCE,
    HEAD,
    BODY
  }

  private record Part(Kind kind, String text) {}

  /** The URLs that a page needs. */
  record Links(List<String> styles, List<String> scripts, List<String> preloads) {}

  private final List<Part> parts = new ArrayList<>();

  /** The bundler has checked that the template has both markers. */
  Document(String template) {
    Matcher place = PLACES.matcher(template);
    int copied = 0;
    boolean inHead = true;
    while (place.find()) {
      if (place.group("marker") != null) {
        boolean head = place.group("marker").equalsIgnoreCase("head");
        add(template.substring(copied, place.start()), head ? Kind.HEAD : Kind.BODY, "");
        copied = place.end();
      } else if (place.group("title") != null) {
        // One in the body is an inline SVG's.
        inHead &= !template.substring(0, place.start()).toLowerCase(Locale.ROOT).contains("<body");
        if (inHead) {
          add(template.substring(copied, place.start()), Kind.TITLE, place.group());
          copied = place.end();
        }
      } else {
        int end = Math.max(place.end("html"), Math.max(place.end("code"), place.end("link")));
        if (end >= 0) {
          add(template.substring(copied, end), place.end("html") < 0 ? Kind.NONCE : Kind.LANG, "");
          copied = end;
        }
      }
    }
    parts.add(new Part(Kind.TEXT, template.substring(copied)));
  }

  private void add(String before, Kind kind, String text) {
    parts.add(new Part(Kind.TEXT, before));
    parts.add(new Part(kind, text));
  }

  String around(Markup page, Links links, Locale locale, @Nullable String nonceValue) {
    String nonce = nonceValue == null ? "" : " nonce=\"" + escape(nonceValue) + '"';
    boolean titled = page.head().stream().anyMatch(element -> element.startsWith("<title"));
    StringBuilder html = new StringBuilder(page.body().length() + 2048);
    for (Part part : parts) {
      html.append(
          switch (part.kind()) {
            case TEXT -> part.text();
            case TITLE -> titled ? "" : part.text();
            case LANG -> " lang=\"" + escape(locale.toLanguageTag()) + '"';
            case NONCE -> nonce;
            case HEAD -> head(page, links, nonce);
            case BODY -> page.body();
          });
    }
    return html.toString();
  }

  private static String head(Markup page, Links links, String nonce) {
    StringBuilder head = new StringBuilder();
    for (String element : page.head()) {
      Matcher tag = TAKES_NONCE.matcher(element);
      int at = tag.lookingAt() ? tag.end() : -1;
      head.append(at < 0 ? element : element.substring(0, at) + nonce + element.substring(at));
    }
    for (String url : links.styles()) {
      head.append("<link rel=\"stylesheet\" href=\"" + escape(url) + '"' + nonce + ">");
    }
    for (String url : links.scripts()) {
      head.append("<script type=\"module\" src=\"" + escape(url) + '"' + nonce + "></script>");
    }
    for (String url : links.preloads()) {
      head.append("<link rel=\"modulepreload\" href=\"" + escape(url) + '"' + nonce + ">");
    }
    return head.toString();
  }

  private static String escape(String attribute) {
    return attribute.replace("&", "&amp;").replace("\"", "&quot;").replace("<", "&lt;");
  }
}
