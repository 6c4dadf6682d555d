package dev.babelbridge.ssr.internal.bundler;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.babelbridge.ssr.internal.esbuild.Plugin.Content;

/** Writes text into JavaScript. */
final class Js {
  private Js() {}

  static String string(String text) {
    return TextNode.valueOf(text).toString();
  }

  /** A module whose default export is this text. */
  static Content exporting(String text) {
    return new Content("export default " + string(text), "js");
  }

  /** Stands in for a module that failed, or is turned off. Any name can be imported from it. */
  static Content emptyModule() {
    return new Content("module.exports = {}", "js");
  }
}
