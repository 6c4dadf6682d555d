package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.ssr.internal.esbuild.BuildContext;
import dev.babelbridge.ssr.internal.esbuild.BuildOptions;
import dev.babelbridge.ssr.internal.esbuild.ImportGraph;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Message;
import dev.babelbridge.ssr.internal.esbuild.Plugin;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Links the scripts of the server and of the client, in one build. */
final class ScriptLinker {
  private static final String TURNED_OFF = "?turned-off";

  private final BundlerSettings settings;
  private final Flags flags;
  private final Contexts contexts;
  private final Modules modules;
  private final BrowserBuilds browserBuilds;
  private final BuildLog log;

  ScriptLinker(
      Flags flags, Contexts contexts, Modules modules, BrowserBuilds browserBuilds, BuildLog log) {
    this.settings = flags.settings();
    this.flags = flags;
    this.contexts = contexts;
    this.modules = modules;
    this.browserBuilds = browserBuilds;
    this.log = log;
  }

  /** The name of the module that each side's graph starts from. */
  String root() {
    return settings.relative(settings.madeUpEntry());
  }

  LinkResult server() {
    LinkResult result = link(true, "export { render } from " + specifier(settings.server()));
    ImportGraph graph = result.graph();
    // What CommonJS exports is known only when it runs, but it must get the name from somewhere.
    if (graph.formatOf(settings.relative(settings.server())).equals("cjs")
        && log.read(settings.server())
            .filter(code -> code.contains("render") || code.contains("require"))
            .isEmpty()) {
      failForRender();
    }
    for (String file : graph.files()) {
      for (ImportGraph.Edge edge : graph.importsOf(file)) {
        if (edge.kind().equals("import-statement") && edge.path().matches("(https?:)?//.*")) {
          String reason = "the server cannot import " + edge.path() + ": install it as a package";
          log.fail(Problems.of(settings.project().resolve(file), reason));
        }
      }
    }
    return result;
  }

  LinkResult client(Path entry) {
    return link(false, "import " + specifier(entry));
  }

  private String specifier(Path file) {
    String path = settings.relative(file);
    return Js.string(Path.of(path).isAbsolute() ? path : "./" + path);
  }

  private LinkResult link(boolean server, String entry) {
    while (true) {
      LinkResult result = run(server, entry, Set.of());
      Map<NodeImport, Message> missing = new HashMap<>();
      for (Message error : result.errors()) {
        NodeImport.of(error).ifPresent(found -> missing.putIfAbsent(found, error));
      }
      if (!missing.isEmpty()) {
        // Only a run with no error tells who imports what.
        result = run(server, entry, missing.keySet());
      }
      ImportGraph graph = result.graph();
      Map<NodeImport, List<String>> chains = new HashMap<>();
      for (NodeImport found : missing.keySet()) {
        boolean inPackage =
            settings.packageOf(settings.project().resolve(found.importer())).isPresent();
        if (result.errors().isEmpty() && !(inPackage && found.optional(graph))) {
          chains.put(found, graph.chain(root(), found.importer()));
        }
      }
      if (!(server && browserBuilds.chooseFrom(chains.values()))) {
        chains.forEach(
            (found, chain) ->
                log.fail(Objects.requireNonNull(missing.get(found)), refusal(found, chain)));
        report(result);
        return withoutForeignPaths(result);
      }
    }
  }

  /**
   * Comments and source maps name files by their way from the project. Where a link leads to the
   * packages, that way tells of the machine's folders, and is cut to {@code node_modules/}.
   */
  private static LinkResult withoutForeignPaths(LinkResult result) {
    List<String> ways =
        result.graph().files().stream()
            .filter(file -> file.startsWith("../") && file.contains("/node_modules/"))
            .map(file -> file.substring(0, file.indexOf("/node_modules/") + 1))
            .filter(way -> !way.replace("../", "").isEmpty())
            .distinct()
            .toList();
    for (String way : ways) {
      result
          .files()
          .replaceAll(
              (name, bytes) ->
                  new String(bytes, StandardCharsets.UTF_8)
                      .replace(way + "node_modules/", "node_modules/")
                      .getBytes(StandardCharsets.UTF_8));
    }
    return result;
  }

  private static String refusal(NodeImport found, List<String> chain) {
    return "\"%s\" is built into Node, which a bundle runs without. It is imported by %s"
        .formatted(found.specifier(), String.join(" > ", chain.subList(1, chain.size())));
  }

  private void report(LinkResult result) {
    // esbuild only warns of a file with no exports at all.
    if (Stream.concat(result.errors().stream(), result.warnings().stream())
        .anyMatch(error -> error.file().equals(root()) && error.text().contains("\"render\""))) {
      failForRender();
    } else {
      log.add(result);
    }
  }

  /** An entry that did not compile has no exports either. */
  private void failForRender() {
    if (!log.failed()) {
      log.fail(
          Problems.of(settings.server(), "the server entry must export a function named render"));
    }
  }

  private LinkResult run(boolean server, String entry, Set<NodeImport> excused) {
    boolean fallback = server && browserBuilds.count() > 0;
    String root = settings.madeUpEntry().toString();
    String filter =
        fallback
            ? ".*"
            : String.join("|", Modules.quoted(root), NodeImport.NAMES, Modules.resolveFilter());
    BuildOptions options =
        new BuildOptions(
            server ? "index" : "client",
            root,
            server ? flags.server() : flags.client(),
            filter,
            Modules.filter(settings.project()));
    BuildContext lookup =
        fallback
            ? contexts.get(new BuildOptions("lookup", root, flags.serverFallback(), "^$", "^$"))
            : null;
    return contexts.get(options).run(new Hooks(entry, excused, lookup));
  }

  private final class Hooks implements Plugin {
    private final String entry;
    private final Set<NodeImport> excused;
    private final @Nullable BuildContext browserLookup;

    Hooks(String entry, Set<NodeImport> excused, @Nullable BuildContext browserLookup) {
      this.entry = entry;
      this.excused = excused;
      this.browserLookup = browserLookup;
    }

    @Override
    public Optional<Target> resolve(Import request, BuildContext build) {
      if (request.kind().equals("entry-point")) {
        return Optional.of(Target.file(settings.madeUpEntry(), ""));
      }
      if (!Path.of(request.folder()).isAbsolute()) {
        return Optional.empty();
      }
      String importer = settings.relative(Path.of(request.importer()));
      if (excused.contains(new NodeImport(importer, request.specifier()))) {
        return Optional.of(Target.external(request.specifier()));
      }
      Optional<Target> special = modules.resolve(request, build);
      if (special.isPresent() || browserLookup == null || !browserBuilds.covers(request)) {
        return special;
      }
      return browserLookup
          .resolve(request)
          .map(
              target ->
                  browserBuilds.turnsOff(request, target)
                      ? Target.file(settings.madeUpEntry(), TURNED_OFF)
                      : target);
    }

    @Override
    public Optional<Content> load(Path file, String suffix) {
      if (!file.equals(settings.madeUpEntry())) {
        return modules.load(file, suffix);
      }
      return Optional.of(suffix.equals(TURNED_OFF) ? Js.emptyModule() : new Content(entry, "js"));
    }
  }
}
