package dev.babelbridge.ssr.internal.dev;

import org.jspecify.annotations.Nullable;

/** Shows a developer why there is no page. */
final class ErrorPage {
  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width">
      <link rel="icon" href="data:,">
      <title>%1$s</title>
      <style%4$s>
      :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
      body { max-width: 64rem; margin: 3rem auto; padding: 0 1rem }
      h1 { color: #d93a3a; font-size: 1.5rem }
      pre { padding: 1rem; overflow-x: auto; border-left: 4px solid #d93a3a; background: #8882 }
      </style>
      <h1>%1$s</h1>
      <pre>%2$s</pre>
      <p>This page reloads when you save a change.</p>
      %3$s
      """;

  private ErrorPage() {}

  static String of(Failure failure, String script, @Nullable String nonce) {
    return PAGE.formatted(failure.title(), escaped(failure.text()), script, nonceAttribute(nonce));
  }

  static String nonceAttribute(@Nullable String nonce) {
    return nonce == null ? "" : " nonce=\"" + escaped(nonce) + '"';
  }

  static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
