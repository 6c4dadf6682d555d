package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.build.SourceMaps;
import dev.babelbridge.ssr.internal.esbuild.Hooks;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Answers esbuild by asking a link's plugins in order. Thread-safe. */
final class PluginHooks implements Hooks {
  private static final String MADE = Target.NAMESPACE + ":";
  private static final Map<String, Pattern> FILTERS = new ConcurrentHashMap<>();

  private final Link link;
  private final Map<Path, Source> generated = new ConcurrentHashMap<>();
  private final Map<Path, Source> loaded = new ConcurrentHashMap<>();
  private volatile List<Plugin> plugins = List.of();

  PluginHooks(Link link) {
    this.link = link;
  }

  void use(List<Plugin> inOrder) {
    this.plugins = List.copyOf(inOrder);
  }

  void add(Source made) {
    generated.put(made.file(), made);
  }

  Optional<Source> generated(Path file) {
    return Optional.ofNullable(generated.get(file));
  }

  Optional<Source> loaded(Path file) {
    return Optional.ofNullable(loaded.get(file));
  }

  private static boolean passes(String filter, String text) {
    return !filter.isEmpty()
        && FILTERS.computeIfAbsent(filter, Pattern::compile).matcher(text).find();
  }

  @Override
  public Optional<Target> resolve(Import request) {
    String specifier = request.specifier();
    if (specifier.startsWith(MADE)) {
      return generated.containsKey(link.fileOf(specifier))
          ? Optional.of(Target.made(specifier.substring(MADE.length()), ""))
          : Optional.empty();
    }
    if (request.kind().equals("entry-point") || request.folder().isEmpty()) {
      return Optional.empty();
    }
    for (Plugin plugin : plugins) {
      if (passes(plugin.resolves(), specifier)) {
        Optional<Target> target = plugin.resolve(request);
        if (target.isPresent()) {
          return target;
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<Content> load(Path path, String suffix) {
    Path file = link.build().realFile(path);
    Source source = read(file, suffix).withSuffix(suffix);
    for (Plugin plugin : plugins) {
      source = plugin.transform(source);
    }
    if (source.made()) {
      loaded.putIfAbsent(file, source);
    } else {
      loaded.put(file, source);
    }
    String map = source.isScript() ? source.map() : null;
    String text = map == null ? source.text() : source.text() + "\n" + SourceMaps.inline(map);
    return Optional.of(new Content(text, source.loader()));
  }

  private Source read(Path file, String suffix) {
    Source made = generated.get(file);
    if (made != null) {
      return made;
    }
    return fromPlugins(file + suffix, file, suffix)
        .or(() -> suffix.isEmpty() ? Optional.empty() : fromPlugins(file.toString(), file, suffix))
        .orElseGet(() -> script(file));
  }

  private Optional<Source> fromPlugins(String tested, Path file, String suffix) {
    for (Plugin plugin : plugins) {
      if (passes(plugin.loads(), tested)) {
        Optional<Source> source = plugin.load(file, suffix);
        if (source.isPresent()) {
          return source;
        }
      }
    }
    return Optional.empty();
  }

  private Source script(Path file) {
    Build build = link.build();
    String loader = FileNames.scriptLoader(file).orElse(null);
    if (loader == null) {
      build.inputs().dependOn(file);
      throw new Refusal(
          "%s is of a type that can be imported only with ?url or ?raw"
              .formatted(link.project().relative(file)));
    }
    if (link.project().owns(file)) {
      build.progress().loaded(file);
    }
    return build
        .read(file)
        .map(text -> Source.of(file, text, loader))
        .orElseGet(() -> Source.empty(file));
  }
}
