package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.internal.asset.PlainMedia;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.internal.tools.Tools;
import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Memo;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.PublicFiles;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.Target;
import dev.babelbridge.ssr.internal.project.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * An image or video whose import no Babel config has taken. It gets the media plugin's object,
 * worked out in Java. A package expects the URL, and gets that.
 */
record Media(Link link) implements Plugin {
  private static final String FILTER = FileNames.ending(String.join("|", PlainMedia.EXTENSIONS));

  /** Under other bundlers the import is the URL, so the object can also be used as that string. */
  private static final String AS_URL =
      """
      export default (media) => {
        const url = { value: () => media.src };
        Object.defineProperties(media, { toString: url, valueOf: url });
        return Object.setPrototypeOf(media, String.prototype);
      };
      """;

  /** Each file's module, once for all links. */
  private record Modules(Memo<Path, Source> byFile) {}

  @Override
  public String resolves() {
    return FILTER;
  }

  @Override
  public Optional<Target> resolve(Import request) {
    if (link.project().owns(link.fileOf(request.importer()))) {
      return Optional.empty();
    }
    return link.lookUp(request)
        .map(to -> to.external() ? to : Queries.made(link, Path.of(to.path()), "?url"));
  }

  @Override
  public String loads() {
    return FILTER;
  }

  @Override
  public Optional<Source> load(Path file, String suffix) {
    String asUrl = link.generate(".babel-bridge-media.js", AS_URL);
    Modules modules = link.build().shared(Modules.class, () -> new Modules(new Memo<>()));
    return Optional.of(modules.byFile().get(file, () -> measure(file, asUrl)));
  }

  private Source measure(Path file, String asUrl) {
    Build build = link.build();
    PublicFiles files = build.publicFiles();
    build.inputs().dependOn(file);
    try {
      Workspace workspace = Tools.of(build.tools().babel()).workspace();
      PlainMedia media = PlainMedia.of(workspace, file, files.url(""), PublicFiles.HASH_LENGTH);
      files.addNamed(media.name(), file, Files.size(file), media.digest().hex());
      StringBuilder code = new StringBuilder("import asUrl from " + Json.write(asUrl) + ";\n");
      media
          .exports()
          .forEach(
              (name, value) ->
                  code.append(
                      "export const %s = %s;\n"
                          .formatted(name, value == null ? "undefined" : Json.write(value))));
      String object = String.join(", ", media.object().keySet());
      return Source.made(file, code + "export default /* @__PURE__ */ asUrl({ " + object + " });");
    } catch (IOException e) {
      String advice = ". For only its URL, import it with ?url";
      build
          .findings()
          .fail(Problem.of(file, SourceFiles.reason(e).replaceFirst("\\.$", "") + advice));
      return Source.empty(file);
    }
  }
}
