package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.format.ContentTypes;
import dev.babelbridge.ssr.internal.project.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** A file as its text, as the URL of a hashed copy, or as a {@code data:} URL. */
record RawAndUrl(Link link) implements Plugin {
  /** These give their URL with no query. */
  static final List<String> EXTENSIONS =
      List.of(
          ("woff woff2 otf ttf eot mp3 wav oga ogg flac aac opus m4a m4v mov vtt pdf txt webmanifest"
                  + " wasm jfif pjpeg pjp")
              .split(" "));

  private static final String FILTER =
      Queries.having("raw|url|inline|no-inline|init")
          + "|"
          + FileNames.ending(String.join("|", EXTENSIONS));

  private static final String INSTANTIATE =
      """
      export default async (imports = {}) => {
        const bytes = await (await fetch(%s)).arrayBuffer();
        return (await WebAssembly.instantiate(bytes, imports)).instance;
      };
      """;

  @Override
  public String loads() {
    return FILTER;
  }

  @Override
  public Optional<Source> load(Path file, String suffix) {
    Build build = link.build();
    if (Queries.has(suffix, "raw")) {
      return Optional.of(Source.exporting(file, build.read(file).orElse("")));
    }
    if (Queries.has(suffix, "inline")) {
      return Optional.of(Source.exporting(file, dataUrl(file)));
    }
    String url = build.publicFiles().url(build.publicFiles().addCopy(file));
    return Optional.of(
        Queries.has(suffix, "init")
            ? Source.made(file, INSTANTIATE.formatted(Json.write(url)))
            : Source.exporting(file, url));
  }

  private String dataUrl(Path file) {
    link.build().inputs().dependOn(file);
    try {
      String type = ContentTypes.of(file.toString()).replace(" ", "");
      return "data:"
          + type
          + ";base64,"
          + Base64.getEncoder().encodeToString(SourceFiles.readBytes(file));
    } catch (IOException e) {
      link.build().findings().fail(Problem.of(file, e));
      return "";
    }
  }
}
