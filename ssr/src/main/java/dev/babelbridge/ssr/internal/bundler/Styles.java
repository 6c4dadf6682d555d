package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.ssr.internal.esbuild.BuildContext;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Plugin.Content;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The CSS of one build. Scripts get only class names: all rules go into one stylesheet. */
final class Styles {
  /** A CSS module's script, which holds while the files that it was made from have these texts. */
  record ClassNames(String script, Map<Path, String> texts) {}

  private final BundlerSettings settings;
  private final Flags flags;
  private final Contexts contexts;
  private final PublicFiles publicFiles;
  private final BuildLog log;
  private final Map<Path, ClassNames> earlier;
  private final Once<Path, Content> modules = new Once<>();

  /**
   * @param earlier kept from one build to the next
   */
  Styles(
      Flags flags,
      Contexts contexts,
      PublicFiles publicFiles,
      BuildLog log,
      Map<Path, ClassNames> earlier) {
    this.settings = flags.settings();
    this.flags = flags;
    this.contexts = contexts;
    this.publicFiles = publicFiles;
    this.log = log;
    this.earlier = earlier;
  }

  /** The script that an import of a CSS module gets. */
  Content classNames(Path file) {
    return modules.get(file, () -> findClassNames(file));
  }

  private Content findClassNames(Path file) {
    ClassNames known = earlier.get(file);
    if (known != null
        && known.texts().entrySet().stream()
            .allMatch(text -> log.read(text.getKey()).equals(Optional.of(text.getValue())))) {
      return new Content(known.script(), "js");
    }
    String entry = "import names from " + Js.string(file.toString()) + "; classNames = names";
    StylePlugin plugin = new StylePlugin(settings, log, entry, null);
    LinkResult result = runOnce(flags.classNames(), plugin);
    if (!result.errors().isEmpty()) {
      log.add(result);
      return Js.emptyModule();
    }
    // As CommonJS, each class can also be imported by its name.
    String script = "var classNames;\n" + result.text(".js") + "module.exports = classNames";
    earlier.put(file, new ClassNames(script, plugin.texts()));
    return new Content(script, "js");
  }

  /** One file with its imports, as text for a page. */
  String inline(Path file) {
    return alone(file, asset -> publicFiles.url(publicFiles.addCopy(asset)));
  }

  /** Publishes one file with its imports, and gives its URL. */
  String publishAlone(Path file) {
    return publish(FileKind.plainName(file), alone(file, publicFiles::addCopy));
  }

  private String alone(Path file, Function<Path, String> assets) {
    LinkResult result = runOnce(flags.styles(), importing(List.of(file), assets));
    log.add(result);
    return result.text(".css");
  }

  /**
   * Publishes the rules that either side imports, and gives the stylesheet's URL. Those of split
   * chunks are among them, since the server may render any chunk's components into the first page.
   */
  List<String> publishAll(List<String> serverFiles, List<String> clientFiles) {
    List<Path> files =
        merged(stylesheets(serverFiles), stylesheets(clientFiles)).stream()
            .map(file -> settings.project().resolve(file).normalize())
            .toList();
    if (files.isEmpty()) {
      return List.of();
    }
    // The stylesheet lies among the assets, so their names are their URLs wherever it is served.
    LinkResult result =
        contexts
            .get(StylePlugin.options("styles", settings, flags.styles()))
            .run(importing(files, publicFiles::addCopy));
    log.add(result);
    return List.of(publish("styles", result.text(".css")));
  }

  private static List<String> stylesheets(List<String> files) {
    return files.stream()
        .map(file -> file.replaceFirst("\\?(?!(url|raw|inline)$)[^/]*$", ""))
        .distinct()
        .filter(
            file -> FileKind.of(file) == FileKind.CSS || FileKind.of(file) == FileKind.CSS_MODULE)
        .filter(file -> !file.startsWith("(disabled):"))
        .toList();
  }

  /** The server's order. What only the client has goes before the next file that both have. */
  private static List<String> merged(List<String> server, List<String> client) {
    List<String> all = new ArrayList<>(server);
    List<String> waiting = new ArrayList<>();
    for (String file : client) {
      int shared = all.indexOf(file);
      if (shared < 0) {
        waiting.add(file);
      } else {
        all.addAll(shared, waiting);
        waiting.clear();
      }
    }
    all.addAll(waiting);
    return all;
  }

  private StylePlugin importing(List<Path> files, Function<Path, String> assets) {
    String entry =
        files.stream()
            .map(file -> "import " + Js.string(file.toString()) + ";")
            .collect(Collectors.joining("\n"));
    return new StylePlugin(settings, log, entry, assets);
  }

  private LinkResult runOnce(List<String> flags, StylePlugin plugin) {
    try (BuildContext context =
        contexts.esbuild().open(StylePlugin.options("styles", settings, flags))) {
      return context.run(plugin);
    }
  }

  private String publish(String name, String css) {
    OutputFile file = OutputFile.of(css.getBytes(StandardCharsets.UTF_8));
    return publicFiles.url(publicFiles.addHashed(name, ".css", file));
  }
}
