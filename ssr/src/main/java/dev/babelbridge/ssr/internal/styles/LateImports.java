package dev.babelbridge.ssr.internal.styles;

/**
 * Moves each {@code @import} that a tool has left behind rules to before the first, where it
 * counts. A font's URL is often written after {@code @import "tailwindcss"}.
 */
final class LateImports implements Step {
  @Override
  public Sheet apply(Sheet sheet) {
    String css = sheet.text();
    if (sheet.map() != null || !sheet.isCompiled() || !css.contains("@import")) {
      return sheet;
    }
    String mask = CssText.mask(css);
    StringBuilder head = new StringBuilder();
    StringBuilder rules = new StringBuilder();
    int start = 0;
    for (int at = 0; at < mask.length(); at++) {
      boolean block = mask.charAt(at) == '{';
      if (block || mask.charAt(at) == ';') {
        at = block ? Math.min(CssText.closing(mask, at), mask.length() - 1) : at;
        boolean early =
            !block && (rules.isEmpty() || mask.substring(start, at).strip().startsWith("@import"));
        (early ? head : rules).append(css, start, at + 1);
        start = at + 1;
      }
    }
    return sheet.edited(head.append(rules).append(css, start, css.length()).toString());
  }
}
