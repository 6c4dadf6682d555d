package dev.babelbridge.inertia;

import dev.babelbridge.ssr.Assets;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What one bundle says of its pages.
 *
 * @param sources each page's file, by the page's name. Empty for an app with its own {@code
 *     render}.
 */
record App(Assets assets, Map<String, String> sources, Document document) {
  static App of(Assets assets) {
    Map<String, String> sources = new LinkedHashMap<>();
    FormFields.ofJson(assets.text("pages.json").orElse("{}").getBytes(StandardCharsets.UTF_8))
        .forEach((name, source) -> sources.put(name, String.valueOf(source)));
    return new App(assets, sources, new Document(assets.text("document.html").orElse("")));
  }

  Document.Links links(String source) {
    return new Document.Links(assets.styles(), assets.scripts(), assets.preloads(source));
  }
}
