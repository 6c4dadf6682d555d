package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.esbuild.ImportGraph;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Message;
import dev.babelbridge.ssr.internal.project.Entries;
import dev.babelbridge.ssr.internal.project.Findings;
import dev.babelbridge.ssr.internal.project.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** An app's own two entries. The server's must export {@code render}. */
record EntryFiles(Link link) implements Plugin {
  /** The client is esbuild's own entry, so it runs even where package.json denies side effects. */
  @Override
  public void configure(List<String> flags) {
    Entries entries = link.project().entries();
    Path server = entries.server();
    Path client = entries.client();
    if (link.side() == Side.SERVER && server != null) {
      String code = "export { render } from " + Json.write(link.specifier(server));
      link.entry(link.generate(".babel-bridge-entry.js", code));
    } else if (link.side() == Side.CLIENT && client != null && server != null) {
      link.entry(link.specifier(client));
    }
  }

  @Override
  public void finish(LinkResult result) {
    Path server = link.project().entries().server();
    if (link.side() != Side.SERVER) {
      return;
    }
    Findings findings = link.build().findings();
    if (server != null && lacksRender(server, result)) {
      result.errors().removeIf(this::isAboutRender);
      // An entry that did not compile has no exports either.
      if (!findings.failed()) {
        findings.fail(Problem.of(server, "the server entry must export a function named render"));
      }
    }
    for (String module : result.graph().files()) {
      for (ImportGraph.Edge edge : result.graph().importsOf(module)) {
        if (edge.external()
            && edge.kind().equals("import-statement")
            && edge.path().matches("(https?:)?//.*")) {
          String reason = "the server cannot import " + edge.path() + ": install it as a package";
          findings.fail(Problem.of(link.fileOf(module), reason));
        }
      }
    }
  }

  private boolean lacksRender(Path server, LinkResult result) {
    // esbuild only warns of a file with no exports at all.
    if (Stream.concat(result.errors().stream(), result.warnings().stream())
        .anyMatch(this::isAboutRender)) {
      return true;
    }
    // What CommonJS exports is known only when it runs, but it must get the name from somewhere.
    return result.graph().formatOf(link.project().relative(server)).equals("cjs")
        && link.build()
            .read(server)
            .filter(code -> code.contains("render") || code.contains("require"))
            .isEmpty();
  }

  private boolean isAboutRender(Message message) {
    return message.file().equals(link.entryName()) && message.text().contains("\"render\"");
  }
}
