package dev.babelbridge.internal.resolve;

import java.util.List;
import java.util.Set;

/**
 * What differs between the kinds of import.
 *
 * @param conditions those of {@code exports} and {@code imports} that apply, besides "default"
 * @param extensions what may be left off a file's name, in the order tried
 * @param mainFields the fields of a package.json that name a folder's entry, in the order tried
 */
public record Rules(
    Set<String> conditions, List<String> extensions, List<String> mainFields, Set<Trait> traits) {

  /** A way in which a lookup departs from that of {@code require}. */
  public enum Trait {
    /** A specifier is a URL, with percent escapes and perhaps a query. */
    URLS,
    /** As in bundlers, "a.js" also finds "a.ts", and a package's targets may lack an extension. */
    SOURCE_NAMES,
    /** Source code names the files, so only the folders that may be read are looked at. */
    CONFINED,
    /** The folders in {@code NODE_PATH} come after the last node_modules. */
    NODE_PATH
  }

  /** For configs and plugins. The extensions are those of {@code require.extensions}. */
  public static Rules node(boolean esm, List<String> extensions) {
    return new Rules(
        Set.of("node", "module-sync", esm ? "import" : "require"),
        extensions,
        List.of("main"),
        esm ? Set.of(Trait.URLS, Trait.NODE_PATH) : Set.of(Trait.NODE_PATH));
  }

  /** For media files, under the condition {@code import} or {@code require}. */
  public static Rules media(String condition) {
    return new Rules(
        Set.of("node", "module-sync", condition), List.of(), List.of(), Set.of(Trait.CONFINED));
  }

  /**
   * For an application's modules in GraalJS, which is neither Node nor a page. Its {@code require}
   * cannot load an ES module, so "module-sync" is not for it.
   */
  public static Rules embedded(boolean esm) {
    return esm
        ? new Rules(
            Set.of("worker", "module", "module-sync", "import"),
            List.of(".js", ".jsx", ".ts", ".tsx", ".mjs", ".mts", ".cjs", ".cts"),
            List.of("module", "main"),
            Set.of(Trait.URLS, Trait.SOURCE_NAMES))
        : new Rules(
            Set.of("worker", "require"),
            List.of(".js", ".jsx", ".ts", ".tsx", ".json", ".cjs", ".cts", ".mjs", ".mts"),
            List.of("main"),
            Set.of(Trait.SOURCE_NAMES));
  }

  /** For the {@code extends} of a tsconfig. */
  static Rules tsconfig() {
    return new Rules(
        Set.of("node", "types", "require"),
        List.of(".json"),
        List.of("tsconfig"),
        Set.of(Trait.CONFINED));
  }

  /** The name, without its extension, of the file that stands for a folder. */
  String index() {
    return mainFields.contains("tsconfig") ? "tsconfig" : "index";
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }
}
