package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.ImportGraph;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Warns of a default import that will not be what it seems. Under {@code "type": "module"}, that of
 * compiled CommonJS is the whole exports object, as on Node, and React fails on it far from here.
 */
record DefaultImports(Link link) implements Plugin {
  private static final Pattern HAS_DEFAULT =
      Pattern.compile(
          "\\w(\\.default|\\[[\"']default[\"']])\\s*=[^=]|[{,]\\s*default:\\s*(\\(\\)|function)|,\\s*[\"']default[\"']\\s*,");
  private static final Pattern FORWARDS = Pattern.compile("module\\.exports\\s*=\\s*require\\(");

  @Override
  public void finish(LinkResult result) {
    ImportGraph graph = result.graph();
    Map<String, Boolean> hiding = new HashMap<>();
    for (String importer : graph.files()) {
      for (ImportGraph.Edge edge : graph.importsOf(importer)) {
        if (edge.kind().equals("import-statement") && graph.formatOf(edge.path()).equals("cjs")) {
          link.sourceOf(importer)
              .filter(source -> !source.made() && link.project().owns(source.file()))
              .filter(
                  source ->
                      hiding.computeIfAbsent(edge.path(), module -> hidesDefault(graph, module, 0)))
              .ifPresent(source -> check(source, edge.specifier()));
        }
      }
    }
  }

  private boolean hidesDefault(ImportGraph graph, String module, int depth) {
    String code = Packages.text(link.fileOf(module));
    if (depth < 3 && code.length() < 2000 && FORWARDS.matcher(code).find()) {
      return graph.importsOf(module).stream()
          .anyMatch(edge -> hidesDefault(graph, edge.path(), depth + 1));
    }
    return Packages.isCompiledModule(code) && HAS_DEFAULT.matcher(code).find();
  }

  private void check(Source source, String specifier) {
    String statement =
        "\\bimport\\s+(?!type\\s)([\\w$]+)\\s*(,[^'\";]*)?\\bfrom\\s*['\"]"
            + Pattern.quote(specifier)
            + "['\"]";
    Matcher found = Pattern.compile(statement).matcher(source.text());
    if (!found.find() || !followsNode(source.file())) {
      return;
    }
    // Code that reads the object's properties has met it already.
    String name = found.group(1);
    if (!Pattern.compile("(?<![\\w$/])" + Pattern.quote(name) + "\\)?\\??\\.default\\b")
        .matcher(source.text())
        .find()) {
      String reason =
          "%1$s is the exports object of \"%2$s\", not its default export, since that is CommonJS and"
              + " this file is an ES module by Node's rules. Use %1$s.default, or import the"
              + " package's ES build";
      link.build()
          .findings()
          .warn(source.problem(found.start(1), reason.formatted(name, specifier)));
    }
  }

  private static boolean followsNode(Path file) {
    if (FileNames.extension(file).matches("\\.[mc][jt]s")) {
      return FileNames.extension(file).startsWith(".m");
    }
    return Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
        .filter(folder -> Files.exists(folder.resolve("package.json")))
        .findFirst()
        .filter(home -> "module".equals(Packages.manifestOf(home).get("type")))
        .isPresent();
  }
}
