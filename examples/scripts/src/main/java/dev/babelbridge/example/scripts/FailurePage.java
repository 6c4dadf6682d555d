package dev.babelbridge.example.scripts;

import dev.babelbridge.BabelException;
import org.graalvm.polyglot.PolyglotException;

/** Shows a developer what is wrong, and where. */
final class FailurePage {
  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Error</title>
      <style>
        body { max-width: 60rem; margin: 3rem auto; padding: 0 1.25rem; font: 1rem/1.5 system-ui, sans-serif; }
        h1 { color: #b3261e; font-size: 1.4rem; }
        pre { padding: 1rem; overflow: auto; border-radius: .75rem; background: #23252f; color: #ececf1; }
        pre:empty { display: none; }
      </style>
      <h1>%s</h1>
      <p><code>%s</code></p>
      <pre>%s</pre>
      """;

  private FailurePage() {}

  static String of(RuntimeException failure) {
    if (failure instanceof BabelException e) {
      String line = e.line().isPresent() ? ":" + e.line().getAsInt() : "";
      return of(e.reason(), e.file().map(file -> file + line).orElse(""), e.codeFrame().orElse(""));
    }
    StringBuilder stack = new StringBuilder();
    if (failure instanceof PolyglotException e) {
      for (PolyglotException.StackFrame frame : e.getPolyglotStackTrace()) {
        if (frame.isGuestFrame()) {
          stack.append(frame).append('\n');
        }
      }
    }
    return of(String.valueOf(failure.getMessage()), "", stack.toString());
  }

  static String of(String title, String place, String details) {
    return PAGE.formatted(escape(title), escape(place), escape(details));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
