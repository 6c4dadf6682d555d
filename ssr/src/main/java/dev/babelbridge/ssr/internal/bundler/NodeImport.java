package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.ssr.internal.esbuild.ImportGraph;
import dev.babelbridge.ssr.internal.esbuild.Message;
import java.util.Optional;

/**
 * An import of one of Node's own modules, for which no package of that name is installed.
 *
 * @param importer relative to the project
 */
record NodeImport(String importer, String specifier) {
  /** For Java and for Go. */
  static final String NAMES =
      "^(node:.*|(assert|async_hooks|buffer|child_process|cluster|console|constants|crypto|dgram"
          + "|diagnostics_channel|dns|domain|events|fs|http|http2|https|inspector|module|net|os"
          + "|path|perf_hooks|process|punycode|querystring|readline|repl|stream|string_decoder|sys"
          + "|timers|tls|trace_events|tty|url|util|v8|vm|wasi|worker_threads|zlib)"
          + "(/(promises|strict|posix|win32|web|consumers|types))?)$";

  static Optional<NodeImport> of(Message error) {
    return BuildLog.unresolved(error)
        .filter(specifier -> specifier.matches(NAMES))
        .map(specifier -> new NodeImport(error.file(), specifier));
  }

  /**
   * Whether this is a {@code require} in an ES module. Node has no such function there, so the
   * package must work without it, as styled-components does.
   */
  boolean optional(ImportGraph graph) {
    return graph.formatOf(importer).equals("esm")
        && graph.importsOf(importer).stream()
            .filter(edge -> edge.path().equals(specifier))
            .allMatch(edge -> edge.kind().equals("require-call"));
  }
}
