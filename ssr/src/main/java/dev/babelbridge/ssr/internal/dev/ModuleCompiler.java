package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.build.FileDigests;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.Hooks;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.ImportGraph;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Message;
import dev.babelbridge.ssr.internal.esbuild.Target;
import dev.babelbridge.ssr.internal.project.Project;
import dev.babelbridge.ssr.internal.styles.StyleNames;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;

/**
 * Compiles single modules with the bundler's plugins. Each is an entry of esbuild's, and all its
 * imports are external.
 */
final class ModuleCompiler {
  private static final String MADE = Target.NAMESPACE + ":";
  private static final Pattern RESET = Pattern.compile("(//|/\\*|\\n\\s*\\*).*@refresh reset");

  private static final Pattern SYNTAX_ERROR =
      Pattern.compile("Expected|Unexpected|Syntax error|Unterminated|The ");

  /**
   * For a match of a computed import, which esbuild would copy into the importer. With {@code
   * then}, each {@code import()} gets the module as it is by then.
   */
  private static final String STAND_IN =
      "export * from %1$s; export { default } from %1$s; export const then = (done, fail) => import(%1$s).then(done, fail);";

  private final Link link;
  private final Project project;
  private final Map<Import, Target> lookUps;
  private final Set<Path> readable;
  private final Set<Path> unreadable = ConcurrentHashMap.newKeySet();
  private final Set<Path> awaiting = ConcurrentHashMap.newKeySet();

  /**
   * @param lookUps where esbuild has led imports before, which is added to
   * @param readable the files that esbuild has read with no help, which is added to
   */
  ModuleCompiler(Build build, Side side, Map<Import, Target> lookUps, Set<Path> readable) {
    this.project = build.project();
    this.lookUps = lookUps;
    this.readable = readable;
    this.link =
        build
            .link(side, "module")
            .use(new TopLevelAwait())
            .use(new Typos())
            .flags("--format=cjs", "--splitting=false", "--minify=false", "--tree-shaking=false")
            .flags("--entry-names=[name]", "--sourcemap=external", "--charset=utf8")
            .flags("--legal-comments=inline", "--define:import.meta.url=__meta.url");
    if (side == Side.CLIENT) {
      link.flags("--define:import.meta.hot=__meta.hot");
    } else {
      link.flags("--sources-content=false");
    }
  }

  /** Learns from esbuild's errors which modules await at their top level. */
  private final class TopLevelAwait implements Plugin {
    @Override
    public boolean review(LinkResult result) {
      return awaiting.addAll(
          result.errors().stream()
              .filter(error -> error.text().startsWith("Top-level await"))
              .map(error -> link.fileOf(error.file()))
              .toList());
    }
  }

  /**
   * What esbuild cannot read is given to Babel, since it may be Flow. In a file that it could read
   * a moment ago it is a typo, and the overlay is not to wait until Babel has loaded.
   */
  private final class Typos implements Plugin {
    @Override
    public boolean review(LinkResult result) {
      for (Message error : List.copyOf(result.errors())) {
        Path file = link.fileOf(error.file());
        Optional<Source> source = link.sourceOf(error.file());
        if (!SYNTAX_ERROR.matcher(error.text()).lookingAt() || source.isEmpty()) {
          continue;
        }
        if (readable.contains(file)) {
          result.errors().remove(error);
          link.build()
              .findings()
              .fail(source.get().problem(error.line(), error.column(), error.text()));
        } else {
          unreadable.add(file);
        }
      }
      return false;
    }
  }

  Link link() {
    return link;
  }

  /** The entry that the plugins have chosen. */
  Module.Own entry() {
    String name = link.entryName();
    return own(
        name.startsWith(MADE)
            ? Target.made(name.substring(MADE.length()), "")
            : Target.file(link.fileOf(name), ""));
  }

  private Module.Own own(Target target) {
    String name =
        target.kind() == Target.Kind.MADE
            ? MADE + target.path()
            : project.relative(Path.of(target.path()));
    return new Module.Own(name + target.suffix(), target);
  }

  /** The modules, or none if the build's findings have got an error. */
  List<Module> compile(Collection<Module.Own> wanted) {
    List<Module> modules = new ArrayList<>();
    Map<String, Module.Own> byOutput = new LinkedHashMap<>();
    for (Module.Own one : wanted) {
      Path file = link.fileOf(one.id());
      if (one.target().suffix().isEmpty()
          && StyleNames.isStylesheet(one.id())
          && !StyleNames.isModule(file)) {
        // It has no script, and the style tools are not to hold the modules up.
        link.build().inputs().dependOn(file);
        String empty = "{ imports: [], later: [], run() {} }";
        modules.add(new Module(one.id(), file, Set.of(), null, List.of(), null, false, empty, ""));
      } else {
        byOutput.put("module" + byOutput.size(), one);
      }
    }
    if (byOutput.isEmpty()) {
      return modules;
    }
    Run run = new Run(byOutput.values());
    List<Map.Entry<String, String>> entries = new ArrayList<>();
    byOutput.forEach((name, one) -> entries.add(Map.entry(name, specifier(one))));
    LinkResult result = link.runEach(entries, run::around);
    if (link.build().findings().failed()) {
      return List.of();
    }
    String ending = link.side() == Side.SERVER ? ".mjs" : ".js";
    byOutput.forEach(
        (name, one) -> {
          Module module = run.module(one, result, name + ending);
          // A match that is an entry too has got no stand-in.
          modules.addAll(
              module.hasComputedImport() && byOutput.size() > 1
                  ? compile(List.of(one))
                  : List.of(module));
        });
    modules.stream()
        .map(Module::file)
        .filter(file -> !unreadable.contains(file))
        .forEach(readable::add);
    return modules;
  }

  private String specifier(Module.Own module) {
    Target target = module.target();
    return target.kind() == Target.Kind.MADE
        ? module.id()
        : link.specifier(Path.of(target.path())) + target.suffix();
  }

  /** What esbuild has asked for in one run. */
  private final class Run {
    private final Map<String, Module.Own> entries = new HashMap<>();
    private final Set<Path> entryFiles = new HashSet<>();
    private final Map<String, Module.Destination> destinations = new ConcurrentHashMap<>();
    private final Map<Path, Map<String, String>> specifiers = new ConcurrentHashMap<>();
    private final Map<Path, Set<Path>> reads = new ConcurrentHashMap<>();

    Run(Collection<Module.Own> modules) {
      for (Module.Own module : modules) {
        entries.put(module.id(), module);
        entryFiles.add(link.fileOf(module.id()));
      }
    }

    Hooks around(Hooks plugins) {
      return new Hooks() {
        @Override
        public Optional<Target> resolve(Import request) {
          if (request.kind().equals("entry-point")) {
            return Optional.ofNullable(entries.get(request.specifier()))
                .map(Module.Own::target)
                .filter(target -> target.kind() == Target.Kind.MADE);
          }
          return plugins.resolve(request).or(() -> lookUp(request)).map(to -> leave(request, to));
        }

        @Override
        public Optional<Hooks.Content> load(Path file, String suffix) {
          if (!entryFiles.contains(file)) {
            return Optional.of(
                new Hooks.Content(
                    STAND_IN.formatted(Json.write("./" + file.getFileName() + suffix)), "js"));
          }
          Set<Path> read = reads.computeIfAbsent(file, first -> ConcurrentHashMap.newKeySet());
          Optional<Hooks.Content> content =
              link.build().inputs().noting(read, () -> plugins.load(file, suffix));
          return awaiting.contains(file)
              ? content.map(
                  own ->
                      new Hooks.Content(
                          ModuleCode.hideAwaits(own.text(), own.loader().endsWith("x")),
                          own.loader()))
              : content;
        }
      };
    }

    private Optional<Target> lookUp(Import request) {
      Import key = new Import(request.specifier(), "", request.folder(), request.kind());
      Optional<Target> target =
          Optional.ofNullable(lookUps.get(key)).or(() -> link.lookUp(request));
      target.ifPresent(found -> lookUps.put(key, found));
      return target;
    }

    /** Leaves an import in the code, under the id of its destination. */
    private Target leave(Import request, Target target) {
      if (target.external()) {
        return target;
      }
      Module.Destination to = own(target);
      if (target.kind() == Target.Kind.FILE) {
        Path file = Path.of(target.path());
        if (!project.owns(file) && FileNames.scriptLoader(file).isPresent()) {
          to = new Module.Installed(packageId(request, to.id()), request);
        }
      }
      destinations.putIfAbsent(to.id(), to);
      specifiers
          .computeIfAbsent(link.fileOf(request.importer()), first -> new ConcurrentSkipListMap<>())
          .put(request.specifier(), to.id());
      return Target.external(to.id());
    }

    Module module(Module.Own own, LinkResult result, String output) {
      Path file = link.fileOf(own.id());
      ModuleCode code = new ModuleCode(text(result, output));
      List<ImportGraph.Edge> edges = Objects.requireNonNull(result.chunks().get(output)).imports();
      Map<String, ModuleCode.Use> uses = code.uses();
      List<Module.Dependency> dependencies = new ArrayList<>();
      Set<String> first = new LinkedHashSet<>();
      Set<String> later = new LinkedHashSet<>();
      Set<String> statements = new HashSet<>();
      result.graph().importsOf(own.id()).stream()
          .filter(edge -> edge.kind().equals("import-statement"))
          .forEach(edge -> statements.add(edge.path()));
      for (ImportGraph.Edge edge : edges) {
        boolean statement =
            !edge.kind().equals("dynamic-import") && statements.contains(edge.path());
        Module.Destination to = destinations.get(edge.path());
        if ((statement ? first : later).add(edge.path()) && to != null) {
          ModuleCode.Use use = statement ? uses.get(to.id()) : null;
          dependencies.add(
              new Module.Dependency(
                  to,
                  statement,
                  use == null || use.whole ? null : use.names,
                  use == null ? Set.of() : use.needed));
        }
      }
      boolean awaits = awaiting.contains(file);
      String body = code.body(later, awaits);
      Map<String, Object> facts = new LinkedHashMap<>();
      facts.put("imports", List.copyOf(first));
      facts.put("later", List.copyOf(later));
      if (awaits) {
        facts.put("awaits", true);
      }
      if (body.contains("__meta.hot")) {
        facts.put("specifiers", specifiers.getOrDefault(file, Map.of()));
      }
      if (link.side() == Side.CLIENT) {
        body = RefreshCalls.addTo(body, asksForReset(own, file));
      }
      String head = Json.write(facts).replaceFirst("}$", "");
      return new Module(
          own.id(),
          file,
          Set.copyOf(reads.getOrDefault(file, Set.of())),
          link.generated(own.id()).orElse(null),
          dependencies,
          code.exports(),
          result.graph().importsOf(own.id()).stream().anyMatch(ImportGraph::isComputed),
          head + (awaits ? ", async" : ",") + " run(" + ModuleCode.SCOPE + ") {\n" + body + "} }",
          text(result, output + ".map"));
    }

    private boolean asksForReset(Module.Own own, Path file) {
      return link.sourceOf(own.id()).filter(source -> !source.made()).isPresent()
          && link.build()
              .read(file)
              .filter(text -> text.contains("@refresh") && RESET.matcher(text).find())
              .isPresent();
    }
  }

  /** The hash tells two installed copies apart, with no word of the machine's folders. */
  private static String packageId(Import request, String path) {
    return (request.kind().startsWith("require") ? "require:" : "import:")
        + path.replaceFirst("^.*node_modules/", "")
        + "@"
        + FileDigests.ofText(path).substring(0, 6);
  }

  private static String text(LinkResult result, String name) {
    return new String(result.files().getOrDefault(name, new byte[0]), StandardCharsets.UTF_8);
  }
}
