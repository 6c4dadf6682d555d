package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.ssr.internal.esbuild.BuildContext;
import dev.babelbridge.ssr.internal.esbuild.BuildOptions;
import dev.babelbridge.ssr.internal.esbuild.Hooks;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.ImportGraph;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Target;
import dev.babelbridge.ssr.internal.project.Project;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Links one entry with esbuild, as often as its plugins ask. */
public final class Link {
  private static final String MADE = Target.NAMESPACE + ":";

  private final Build build;
  private final Side side;
  private final String name;
  private final PluginHooks hooks = new PluginHooks(this);
  private final List<Plugin> plugins = new ArrayList<>();
  private final List<String> lastFlags = new ArrayList<>();
  private final List<String> otherEntries = new ArrayList<>();
  private final Set<Path> seen = new ConcurrentSkipListSet<>();
  private String entry = "";
  private boolean entryIsFixed;
  private boolean prepared;
  private volatile List<String> flags = List.of();
  private volatile @Nullable BuildContext context;

  Link(Build build, Side side, String name) {
    this.build = build;
    this.side = side;
    this.name = name;
  }

  public Build build() {
    return build;
  }

  public Project project() {
    return build.project();
  }

  public Side side() {
    return side;
  }

  /**
   * Chooses what to link: a {@linkplain #specifier file} or a {@linkplain #generate made} module.
   */
  public Link entry(String specifier) {
    this.entry = entryIsFixed ? entry : specifier;
    return this;
  }

  /** Chooses what to link, in place of the app's entry that the plugins would choose. */
  public void fixEntry(String specifier) {
    entry(specifier);
    entryIsFixed = true;
  }

  /** The entry's name in the {@link ImportGraph}. */
  public String entryName() {
    return entry.startsWith("./") ? entry.substring(2) : entry;
  }

  /** Adds an entry that comes before the link's own. Its output is named as that one's. */
  public void addEntry(String specifier) {
    otherEntries.add(specifier);
  }

  /** Adds a plugin that is asked before the usual ones. */
  public Link use(Plugin first) {
    plugins.add(first);
    return this;
  }

  /** Adds flags that win over those of the plugins. */
  public Link flags(String... more) {
    lastFlags.addAll(List.of(more));
    return this;
  }

  /** What imports a file from the project's folder. */
  public String specifier(Path file) {
    String path = project().relative(file);
    return Path.of(path).isAbsolute() ? path : "./" + path;
  }

  /**
   * Makes up a module, and gives the specifier that imports it from anywhere. Plugins transform it.
   *
   * @param path from the project's folder. It need not exist: its own imports start from there.
   */
  public String generate(String path, String code) {
    hooks.add(Source.made(project().folder().resolve(path).normalize(), code));
    return MADE + path;
  }

  /**
   * Has a package's script pass through the plugins from the next run on, and says if it is new.
   */
  public boolean see(Path file) {
    return !project().owns(file) && seen.add(file);
  }

  /** The file that the {@link ImportGraph} or a message means, without its query. */
  public Path fileOf(String module) {
    String path = module.startsWith(MADE) ? module.substring(MADE.length()) : module;
    Path folder = project().folder();
    int query = path.indexOf('?', path.lastIndexOf('/') + 1);
    try {
      return build.realFile(
          folder.resolve(query < 0 ? path : path.substring(0, query)).normalize());
    } catch (InvalidPathException e) {
      return folder;
    }
  }

  /** The text that esbuild was given for a module, if that passed through the plugins. */
  public Optional<Source> sourceOf(String module) {
    return hooks.loaded(fileOf(module));
  }

  /** Where esbuild itself would lead an import. Only during a run. */
  public Optional<Target> lookUp(Import request) {
    return Objects.requireNonNull(context).resolve(request);
  }

  /** The same, if these flags came after the link's own. */
  public Optional<Target> lookUp(Import request, String... otherwise) {
    List<String> all = Stream.concat(flags.stream(), Stream.of(otherwise)).toList();
    BuildOptions options = new BuildOptions(List.of(), all, "^$", "^$");
    return build.tools().esbuild().get(options).resolve(request);
  }

  /** Links, and reports what is wrong. esbuild keeps what it has parsed for the next build. */
  public LinkResult run() {
    return settle(options -> attempt(build.tools().esbuild().get(options)));
  }

  /** Like {@link #run}, for a link that a plugin starts while another runs. Nothing is kept. */
  public LinkResult runOnce() {
    return settle(
        options -> {
          try (BuildContext own = build.tools().esbuild().esbuild().open(options)) {
            return attempt(own);
          }
        });
  }

  /**
   * Compiles several entries in place of the link's own, and may be called again. The plugins do
   * not {@linkplain Plugin#finish finish} a run, since it is not the whole app.
   *
   * @param entries each with its name among the outputs and what to import
   * @param around wraps the plugins' hooks, and sees every import and every file
   */
  public LinkResult runEach(List<Map.Entry<String, String>> entries, UnaryOperator<Hooks> around) {
    LinkResult result =
        repeat(
            options -> {
              BuildOptions each = new BuildOptions(entries, options.flags(), ".*", ".*");
              try (BuildContext own = build.tools().esbuild().esbuild().open(each)) {
                context = own;
                return own.run(around.apply(hooks));
              }
            });
    new MessageReport(this).add(result);
    return result;
  }

  /** Lets the plugins choose the entry and make their modules, and gives esbuild's flags. */
  public List<String> configure() {
    return options().flags();
  }

  /** The text of a module that was {@linkplain #generate made} for this link. */
  public Optional<String> generated(String module) {
    return hooks.generated(fileOf(module)).map(Source::text);
  }

  private LinkResult attempt(BuildContext in) {
    context = in;
    return in.run(hooks);
  }

  private LinkResult settle(Function<BuildOptions, LinkResult> attempt) {
    LinkResult result = repeat(attempt);
    plugins.forEach(plugin -> plugin.finish(result));
    new MessageReport(this).add(result);
    return result;
  }

  private LinkResult repeat(Function<BuildOptions, LinkResult> attempt) {
    while (true) {
      LinkResult result = attempt.apply(options());
      boolean again = false;
      for (Plugin plugin : plugins) {
        again |= plugin.review(result);
      }
      if (!again) {
        return result;
      }
    }
  }

  private BuildOptions options() {
    if (!prepared) {
      prepared = true;
      plugins.addAll(build.tools().pluginsFor(this));
      hooks.use(plugins);
    }
    List<String> all = new ArrayList<>();
    plugins.forEach(plugin -> plugin.configure(all));
    all.addAll(lastFlags);
    flags = List.copyOf(all);
    List<Map.Entry<String, String>> entries = new ArrayList<>();
    otherEntries.forEach(other -> entries.add(Map.entry(name + entries.size(), other)));
    entries.add(Map.entry(name, entry));
    Stream<String> loads =
        Stream.concat(
            plugins.stream().map(Plugin::loads),
            seen.stream().map(file -> "^" + FileNames.quoted(file.toString()) + "$"));
    return new BuildOptions(
        entries,
        flags,
        anyOf("^" + MADE, plugins.stream().map(Plugin::resolves)),
        anyOf(FileNames.outsidePackages(project().folder()), loads));
  }

  private static String anyOf(String first, Stream<String> filters) {
    return Stream.concat(Stream.of(first), filters.filter(filter -> !filter.isEmpty()))
        .collect(Collectors.joining("|"));
  }
}
