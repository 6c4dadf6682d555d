package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One idiom that an app can use. Each {@link Link} has plugins of its own, which it asks in order,
 * and on many threads at once. A filter is a regular expression that both Java and Go can read.
 */
public interface Plugin {
  /** Adds esbuild's flags, or chooses the link's entry. Called before each run. */
  default void configure(List<String> flags) {}

  /** The filter for the specifiers that {@link #resolve} sees, or an empty text for none. */
  default String resolves() {
    return "";
  }

  /** Where an import leads. The first plugin that answers wins, and with none esbuild decides. */
  default Optional<Target> resolve(Import request) {
    return Optional.empty();
  }

  /**
   * The filter for the paths that {@link #load} sees, or an empty text for none. A path is tried
   * with its query first, and then without.
   */
  default String loads() {
    return "";
  }

  /**
   * A file's content. The first plugin that answers wins, and with none the file is a script.
   *
   * @param suffix the specifier's query or fragment
   * @throws Hooks.Refusal for an error at the import
   */
  default Optional<Source> load(Path file, String suffix) {
    return Optional.empty();
  }

  /**
   * Changes what was loaded. It sees all the project's own files and all that plugins made, but a
   * package's script only after {@link Link#see}.
   */
  default Source transform(Source source) {
    return source;
  }

  /**
   * Looks at a run, also a failed one, and says whether it has learnt something that calls for
   * another. It must not ask twice for the same reason.
   */
  default boolean review(LinkResult result) {
    return false;
  }

  /** Checks or changes the last run, whose errors and warnings are reported afterwards. */
  default void finish(LinkResult result) {}
}
