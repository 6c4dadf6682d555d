package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Resources;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.Target;
import dev.babelbridge.ssr.internal.project.Problem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The entries of an app that has a {@code pages} folder and no server entry. They start Inertia
 * with those pages, through the app's own call of {@code createInertiaApp} if it has one. That call
 * is led to an adapter, so it needs no {@code resolve} and the same file serves both sides.
 */
final class Pages implements Plugin {
  private static final String INERTIA = "@inertiajs/react";
  private static final String START = "createInertiaApp";
  private static final List<String> SCRIPTS = List.of("tsx", "jsx", "ts", "js");
  private static final List<String> STYLES = List.of("css", "scss", "sass");
  private static final Pattern NO_PAGE =
      Pattern.compile("(^|/)__(tests|mocks)__/|\\.(d|test|spec|stories)$");
  private static final Pattern DEFAULT_EXPORT =
      Pattern.compile("\\bexport\\s+default\\b|\\bdefault\\s*[,}]|\\bmodule\\.exports\\b");

  private final Link link;

  /** The made modules that stand in for packages, in a file that starts Inertia. */
  private volatile Map<String, String> standIns = Map.of();

  Pages(Link link) {
    this.link = link;
  }

  @Override
  public void configure(List<String> flags) {
    Path folder = link.project().entries().pages();
    if (folder == null || !standIns.isEmpty() || (!onServer() && link.side() != Side.CLIENT)) {
      return;
    }
    if (link.project().installed(INERTIA).isEmpty()) {
      String reason =
          "these pages need the package %s, which is not installed. For an app with a render function"
              + " of its own, add server.jsx beside this folder";
      link.build().findings().fail(Problem.of(folder, reason.formatted(INERTIA)));
      link.entry(link.generate(".babel-bridge-entry.js", ""));
      return;
    }
    Map<String, Path> pages = pagesIn(folder);
    String adapter = link.generate(".babel-bridge-inertia.js", adapter(pages));
    standIns = standIns(Json.write(adapter));
    link.entry(link.generate(".babel-bridge-entry.js", entry(folder, Json.write(adapter))));
    if (onServer()) {
      Map<String, String> sources = new TreeMap<>();
      pages.forEach((name, file) -> sources.put(name, link.project().relative(file)));
      link.build().leaveForHost("pages.json", Json.write(sources));
      link.build().leaveForHost("document.html", PageDocument.read(link.build(), folder));
    }
  }

  private boolean onServer() {
    return link.side() == Side.SERVER;
  }

  private Map<String, Path> pagesIn(Path folder) {
    Map<String, Path> pages = new TreeMap<>();
    for (Path file : new GlobFiles(link, folder, false).matching(List.of("./**/*"))) {
      String path = GlobFiles.way(folder, file);
      int dot = path.lastIndexOf('.');
      String name = path.substring(0, Math.max(0, dot));
      if (dot > 0 && isPage(file, name, path.substring(dot + 1).toLowerCase(Locale.ROOT))) {
        Path twin = pages.putIfAbsent(name, file);
        if (twin != null) {
          String reason = "both this and %s would be the page \"%s\". Rename one";
          link.build()
              .findings()
              .fail(Problem.of(file, reason.formatted(twin.getFileName(), name)));
        }
      }
    }
    if (pages.isEmpty()) {
      link.build()
          .findings()
          .fail(Problem.of(folder, "there is no page in this folder. Add Home.jsx"));
    }
    return pages;
  }

  /** Helpers may lie among the pages. */
  private boolean isPage(Path file, String name, String extension) {
    return SCRIPTS.contains(extension)
        && !NO_PAGE.matcher(name).find()
        && link.build().read(file).filter(text -> DEFAULT_EXPORT.matcher(text).find()).isPresent();
  }

  private String adapter(Map<String, Path> pages) {
    StringBuilder code = new StringBuilder(resource(onServer() ? "server.js" : "client.js"));
    code.append("const pages = new Map([\n");
    pages.forEach(
        (name, file) ->
            code.append("  [%s, () => import(%s)],\n".formatted(Json.write(name), quoted(file))));
    return code.append("]);\n").toString();
  }

  private Map<String, String> standIns(String adapter) {
    Map<String, String> code = new HashMap<>();
    code.put(
        INERTIA, "export * from '%s'; export { %s } from %s;".formatted(INERTIA, START, adapter));
    if (onServer()) {
      code.put(INERTIA + "/server", "export { createServer as default } from " + adapter);
      code.put(
          "react-dom/client",
          "import { createRoot, hydrateRoot } from %s; export { createRoot, hydrateRoot };"
                  .formatted(adapter)
              + " export default { createRoot, hydrateRoot };");
    }
    Map<String, String> names = new HashMap<>();
    code.forEach(
        (specifier, text) -> {
          String name = ".babel-bridge-" + specifier.replaceAll("\\W+", "-") + ".js";
          link.generate(name, text);
          names.put(specifier, name);
        });
    return names;
  }

  private String entry(Path folder, String adapter) {
    Optional<Path> app =
        Optional.ofNullable(link.project().entries().client())
            .or(() -> beside(folder, "app", SCRIPTS));
    if (onServer()) {
      app =
          beside(folder, "ssr", SCRIPTS).filter(this::startsInertia).map(Optional::of).orElse(app);
    }
    // Laravel keeps its stylesheet in resources/css.
    Optional<Path> style =
        beside(folder, "app", STYLES)
            .or(() -> beside(folder.resolve("../../css/any").normalize(), "app", STYLES));
    StringBuilder code = new StringBuilder();
    for (Optional<Path> file : List.of(style, app)) {
      file.ifPresent(found -> code.append("import ").append(quoted(found)).append(";\n"));
    }
    if (app.filter(this::startsInertia).isEmpty()) {
      code.append("import { startUnlessStarted } from " + adapter + ";\nstartUnlessStarted();\n");
    }
    return onServer() ? code + "export { render } from " + adapter + ";\n" : code.toString();
  }

  /** By its exact name: {@code App.tsx} is a component, also where the file system ignores case. */
  private Optional<Path> beside(Path sibling, String stem, List<String> extensions) {
    List<Path> files =
        new GlobFiles(link, sibling.resolveSibling(""), false).matching(List.of("./*"));
    return extensions.stream()
        .flatMap(
            extension ->
                files.stream()
                    .filter(file -> file.getFileName().toString().equals(stem + "." + extension)))
        .findFirst();
  }

  private boolean startsInertia(Path file) {
    return link.build().read(file).filter(text -> text.contains(START)).isPresent();
  }

  private String quoted(Path file) {
    return Json.write(link.specifier(file));
  }

  @Override
  public String resolves() {
    return link.project().entries().pages() == null
        ? ""
        : "^(@inertiajs/react(/server)?|react-dom/client)$";
  }

  @Override
  public Optional<Target> resolve(Import request) {
    String standIn = standIns.get(request.specifier());
    Path importer = link.fileOf(request.importer());
    boolean own = link.project().owns(importer) && Files.isRegularFile(importer);
    return standIn != null && own && startsInertia(importer)
        ? Optional.of(Target.made(standIn, ""))
        : Optional.empty();
  }

  static String resource(String name) {
    return Resources.text(Pages.class, "pages/" + name);
  }
}
