package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.PublicFiles;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.project.PathPattern;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code new URL("./a.png", import.meta.url)} gives the URL of a hashed copy, on both sides. */
final class FileUrls implements Plugin {
  private static final String NAME = "__fileUrl";
  private static final Pattern EXPRESSION = Pattern.compile("\\$\\{");

  /**
   * The server does not know a browser's origin when a module loads. So that hydration finds the
   * same text, the URL is written without one on both sides.
   */
  private static final String TO_URL =
      """
      export default (path = "undefined") => {
        const url = new URL(path, globalThis.location?.href ?? "http://localhost/");
        if (!path.startsWith("/") || globalThis.importScripts) return url;
        const text = { value: () => path };
        return Object.defineProperties(url, { href: { value: path }, toString: text, toJSON: text });
      };
      """;

  private final Link link;

  FileUrls(Link link) {
    this.link = link;
  }

  @Override
  public Source transform(Source source) {
    if (!MetaUrl.mayBeIn(source)) {
      return source;
    }
    ScriptText script = new ScriptText(source);
    for (MetaUrl url : MetaUrl.in(script)) {
      Optional<String> code =
          url.path(script).isPresent()
              ? one(script, source.file(), url)
              : oneOfMany(script, source.file(), url);
      if (code.isPresent()) {
        script.addImport(NAME, link.generate(".babel-bridge-url.js", TO_URL));
        script.replace(url.start(), url.end(), "/* @__PURE__ */ " + NAME + "(" + code.get() + ")");
      }
    }
    return script.edited();
  }

  private Optional<String> one(ScriptText script, Path importer, MetaUrl url) {
    String path = url.path(script).orElseThrow();
    if (path.matches("([a-zA-Z][\\w+.-]*:|//).*|(.*/)?\\.{0,2}")) {
      return Optional.empty();
    }
    Optional<Path> file = MetaUrl.fileOf(link, importer, path);
    if (file.isEmpty()) {
      link.build().inputs().dependOn(importer.resolveSibling(""));
      warn(script, importer, url, "there is no file " + path);
    }
    return file.map(found -> Json.write(publish(found) + path.replaceFirst("^[^?#]*", "")));
  }

  /** Each expression in a template stands for any part of a name. */
  private Optional<String> oneOfMany(ScriptText script, Path importer, MetaUrl url) {
    String template = script.text().substring(url.quote(), url.comma());
    StringBuilder glob = new StringBuilder();
    Matcher expression = EXPRESSION.matcher(script.code()).region(url.quote(), url.comma());
    int at = url.quote() + 1;
    while (template.startsWith("`") && expression.find()) {
      glob.append(script.text(), at, expression.start()).append("*");
      at = Math.min(url.comma() - 1, script.closing(expression.end() - 1) + 1);
      expression.region(at, url.comma());
    }
    String pattern =
        glob.append(script.text(), at, url.comma() - 1).toString().replaceAll("\\*+", "*");
    String folder = PathPattern.of(pattern).folder();
    if (!template.startsWith("`") || folder.isEmpty() || folder.contains(":")) {
      warn(script, importer, url, "the path is not known in the build");
      return Optional.empty();
    }
    Path here = importer.resolveSibling("");
    Optional<Path> aliased =
        Aliases.locate(link.project(), folder + "any")
            .map(Path::getParent)
            .filter(Files::isDirectory);
    Path top =
        aliased
            .orElseGet(
                () ->
                    folder.startsWith("/")
                        ? link.project().folder().resolve("." + folder)
                        : here.resolve(folder))
            .normalize();
    Map<String, String> urls = new LinkedHashMap<>();
    for (Path file :
        new GlobFiles(link, top, false).matching(List.of("./" + PathPattern.of(pattern).rest()))) {
      if (!file.equals(importer)) {
        urls.put(folder + GlobFiles.way(top, file), publish(file));
      }
    }
    if (urls.isEmpty()) {
      warn(script, importer, url, "no file matches " + pattern);
    }
    return Optional.of(Json.write(urls) + "[" + template + "]");
  }

  private String publish(Path file) {
    PublicFiles files = link.build().publicFiles();
    return files.url(files.addCopy(file));
  }

  private void warn(ScriptText script, Path importer, MetaUrl url, String cause) {
    if (link.project().owns(importer)) {
      String reason =
          cause
              + ", so this URL leads nowhere. Name a file, or write /* @vite-ignore */ before the path";
      link.build().findings().warn(script.problem(url.start(), reason));
    }
  }

  /** Packages do not pass through here unless the output shows that one has such a URL. */
  @Override
  public boolean review(LinkResult result) {
    if (!result.scriptsContain("import.meta.url")) {
      return false;
    }
    boolean more = false;
    for (LinkResult.Chunk chunk : result.chunks().values()) {
      for (Map.Entry<String, Integer> module : chunk.sizes().entrySet()) {
        Path file = link.fileOf(module.getKey());
        if (module.getValue() > 0 && link.sourceOf(module.getKey()).isEmpty()) {
          Source source = Source.of(file, Packages.text(file), "js");
          more |=
              MetaUrl.mayBeIn(source)
                  && !MetaUrl.in(new ScriptText(source)).isEmpty()
                  && link.see(file);
        }
      }
    }
    return more;
  }
}
