package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.project.Findings;
import dev.babelbridge.ssr.internal.project.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and checks {@code document.html}, the HTML around the {@link Pages}. */
final class PageDocument {
  private static final Pattern SOURCE_LINK =
      Pattern.compile(
          "(?i)<(?:script|link|img)\\b[^>]*?\\s(?:src|href)=[\"']?((?:\\.\\.?|/src)/[^\"'\\s>]*)");
  private static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?-->");

  private PageDocument() {}

  /** The app's own, or else the plainest one. */
  static String read(Build build, Path pages) {
    Path file = pages.resolveSibling("document.html");
    Optional<String> own = build.inputs().readIfThere(file);
    own.ifPresent(html -> check(html, file, build.findings()));
    return own.orElseGet(() -> Pages.resource("document.html"));
  }

  private static void check(String html, Path file, Findings findings) {
    for (String place : List.of("head", "body")) {
      if (Pattern.compile("(?i)<!--\\s*app-" + place + "\\s*-->").matcher(html).results().count()
          != 1) {
        String reason = "<!--app-%1$s--> must stand once in <%1$s>, where the page's part goes";
        findings.fail(Problem.of(file, reason.formatted(place)));
      }
    }
    Matcher link =
        SOURCE_LINK.matcher(
            COMMENT.matcher(html).replaceAll(it -> " ".repeat(it.group().length())));
    while (link.find()) {
      String reason =
          "%s is not bundled. Import it in app.jsx, or put it into the public folder and link it from /";
      findings.warn(Problem.at(file, html, link.start(1), reason.formatted(link.group(1))));
    }
  }
}
