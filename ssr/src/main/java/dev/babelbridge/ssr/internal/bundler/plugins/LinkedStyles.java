package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Memo;
import dev.babelbridge.ssr.internal.bundler.PublicFiles;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.format.OutputFile;
import dev.babelbridge.ssr.internal.styles.Stylesheets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Links the CSS of one build. Thread-safe. */
public final class LinkedStyles {
  private final Build build;
  private final PublicFiles publicFiles;
  private final Memo<Path, Source> classNames = new Memo<>();
  private final Memo<List<Object>, String> alone = new Memo<>();
  private final Map<Side, List<Path>> imported = new ConcurrentHashMap<>();

  /**
   * A CSS module's script, which holds while the files that it was made from compile to these
   * texts.
   */
  private record ClassNames(String code, Map<Path, String> texts) {}

  /** From one build to the next. */
  private record Kept(Map<Path, ClassNames> byFile) {}

  private LinkedStyles(Build build) {
    this.build = build;
    this.publicFiles = build.publicFiles();
    build.afterScripts(this::publishAll);
  }

  public static LinkedStyles of(Build build) {
    return build.shared(LinkedStyles.class, () -> new LinkedStyles(build));
  }

  /** Notes the files that a side imports, in their order. */
  public void imported(Side side, List<Path> files) {
    imported.put(side, files);
  }

  /** The script that an import of a CSS module gets. */
  Source classNames(Path file) {
    return classNames.get(file, () -> findClassNames(file));
  }

  private Source findClassNames(Path file) {
    Map<Path, ClassNames> earlier =
        build.tools().kept(Kept.class, () -> new Kept(new ConcurrentHashMap<>())).byFile();
    ClassNames known = earlier.get(file);
    Stylesheets sheets = Stylesheets.of(build);
    Map<String, String> values = sheets.compiled(file).exports();
    if (known != null && known.texts().entrySet().stream().allMatch(this::isUnchanged)) {
      return script(file, known.code(), values);
    }
    Link link = link(asset -> "", "import names from %s; classNames = names;", List.of(file));
    LinkResult result = link.flags("--minify-syntax=false").runOnce();
    if (result.files().isEmpty()) {
      return Source.empty(file);
    }
    Map<Path, String> texts = new LinkedHashMap<>();
    // A file that is no longer imported must not be compiled: its importer is compared first.
    List<String> modules = new ArrayList<>(result.graph().inRunningOrder(link.entryName()));
    Collections.reverse(modules);
    modules.stream()
        .map(link::fileOf)
        .filter(Files::isRegularFile)
        .forEach(read -> texts.put(read, sheets.compiled(read).sheet().text()));
    earlier.put(file, new ClassNames(result.text(".js"), texts));
    return script(file, result.text(".js"), values);
  }

  private boolean isUnchanged(Map.Entry<Path, String> text) {
    return Files.exists(text.getKey())
        && Stylesheets.of(build).compiled(text.getKey()).sheet().text().equals(text.getValue());
  }

  /** As CommonJS, each class and value can also be imported by its name. */
  private static Source script(Path file, String code, Map<String, String> values) {
    String all = values.isEmpty() ? "classNames" : "{..." + Json.write(values) + ", ...classNames}";
    return Source.made(file, "var classNames;\n" + code + "module.exports = " + all);
  }

  /** One file with its imports, as text for a page. */
  String inline(Path file) {
    return alone.get(
        List.of(file, "inline"),
        () ->
            link(asset -> publicFiles.url(publicFiles.addCopy(asset)), List.of(file))
                .runOnce()
                .text(".css"));
  }

  /** Publishes one file with its imports, and gives its URL. */
  String publishAlone(Path file) {
    return alone.get(
        List.of(file, "url"),
        () ->
            publish(
                FileNames.plainName(file), link(publicFiles::addCopy, List.of(file)).runOnce()));
  }

  /**
   * Publishes the rules that either side imports. Those of split chunks are among them, since the
   * server may render any chunk's components into the first page.
   */
  private void publishAll() {
    List<Path> files =
        merged(
            imported.getOrDefault(Side.SERVER, List.of()),
            imported.getOrDefault(Side.CLIENT, List.of()));
    if (!files.isEmpty()) {
      // The stylesheet lies among the assets, so their names are their URLs wherever it is served.
      build.addStylesheet(publish("styles", link(publicFiles::addCopy, files).run()));
    }
  }

  /** The server's order. What only the client has goes before the next file that both have. */
  private static List<Path> merged(List<Path> server, List<Path> client) {
    List<Path> all = new ArrayList<>(server);
    List<Path> waiting = new ArrayList<>();
    for (Path file : client) {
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

  private Link link(Function<Path, String> assets, List<Path> files) {
    return link(assets, "import %s;\n", files);
  }

  private Link link(Function<Path, String> assets, String statement, List<Path> files) {
    Link link = build.link(Side.STYLES, "styles");
    link.use(new CssAssets(link, assets));
    String entry =
        files.stream()
            .map(file -> statement.formatted(Json.write(file.toString())))
            .collect(Collectors.joining());
    return link.entry(link.generate(".babel-bridge-styles.js", entry));
  }

  private String publish(String name, LinkResult result) {
    return publicFiles.url(publicFiles.addHashed(name, ".css", OutputFile.of(result.text(".css"))));
  }
}
