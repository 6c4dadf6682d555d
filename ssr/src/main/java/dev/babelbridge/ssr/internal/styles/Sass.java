package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.esbuild.Platform;
import dev.babelbridge.ssr.internal.format.SourceMap;
import dev.babelbridge.ssr.internal.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles Sass with the program in the project's {@code sass-embedded}, and keeps it running. */
record Sass(StyleBuild build) implements Step {
  /** The program, from one build to the next. */
  private static final class Kept implements AutoCloseable {
    private volatile @Nullable SassProgram program;

    SassProgram running(List<String> command, Path folder) throws IOException {
      SassProgram sass = program;
      if (sass == null || !sass.runs(command)) {
        close();
        sass = new SassProgram(command, folder);
        program = sass;
      }
      return sass;
    }

    /** Also ends a compilation that is running. */
    @Override
    public void close() {
      Optional.ofNullable(program).ifPresent(SassProgram::close);
    }
  }

  @Override
  public Sheet apply(Sheet sheet) {
    if (!FileNames.extension(sheet.file()).matches("\\.s[ac]ss")) {
      return sheet;
    }
    StyleBuild.Result result = build.run("sass", sheet, files -> compile(sheet, files));
    Fields value = result.value();
    List<String> sources =
        value.strings("sources").stream()
            .map(name -> build.project().folder().resolve(name).normalize().toString())
            .toList();
    String mappings = Json.write(Map.of("mappings", value.string("mappings")));
    SourceMap map = new SourceMap(sources, SourceMap.parse(mappings).lines());
    Sheet css = new Sheet(sheet.file(), value.string("css"), result.sheets(), map);
    return css.edited(build.look(files -> rebased(css, map, files)));
  }

  /** A URL leads from the file that has it. One that is put together may lead from the root's. */
  private static String rebased(Sheet css, SourceMap map, StyleFiles files) {
    String text = CssUrls.withPlainImageSets(css.text());
    return CssUrls.rebased(
        text,
        css.folder(),
        url -> {
          int line = (int) text.substring(0, url.start()).lines().count();
          int column = url.start() - text.lastIndexOf('\n', url.start());
          Path origin =
              map.position(line, column).map(at -> Path.of(at.source())).orElse(css.file());
          Stream<Path> written =
              Stream.concat(Stream.of(origin, css.file()), css.sources().stream())
                  .filter(file -> mentions(file, url.url(), files));
          return Stream.concat(written.limit(1), Stream.of(css.file(), origin))
              .map(file -> file.resolveSibling(""))
              .toList();
        },
        files.reads());
  }

  private static boolean mentions(Path file, String url, StyleFiles files) {
    try {
      return files.read(file).contains(url);
    } catch (IOException gone) {
      return false;
    }
  }

  private Map<String, ?> compile(Sheet sheet, StyleFiles files) {
    Project project = files.project();
    try {
      List<String> command = command(project.folder(), files.reads());
      Kept kept = build.kept(Kept.class, Kept::new);
      synchronized (kept) {
        SassProgram sass = kept.running(command, project.folder());
        return sass.within(
            project.given().timeout(), () -> new SassCompilation(sheet, files).run(sass));
      }
    } catch (IOException e) {
      return Map.of("error", Map.of("message", String.valueOf(e.getMessage())));
    }
  }

  private static List<String> command(Path project, Reads reads) throws IOException {
    Path home = installed(project, "sass-embedded", reads).orElse(null);
    if (home == null) {
      throw new IOException(
          installed(project, "sass", reads).isPresent()
              ? "the sass package needs Node: run `npm i -D sass-embedded`, which has the same"
                  + " compiler as a program"
              : "Sass is not installed: run `npm i -D sass-embedded`");
    }
    // Results depend on its version, and not on the system that they were made on.
    reads.read(home.resolve("package.json"));
    String platform = Platform.name();
    boolean musl = Files.exists(Path.of("/etc/alpine-release"));
    String name = "sass-embedded-" + (musl ? platform.replace("linux", "linux-musl") : platform);
    String dart = platform.startsWith("win32") ? "dart.exe" : "dart";
    // pnpm links the package, and keeps its dependencies beside the link's target.
    Path folder =
        installed(home.toRealPath(), name, new Reads(reads.workspace()))
            .map(found -> found.resolve("dart-sass"))
            .orElseThrow(
                () ->
                    new IOException(
                        "sass-embedded is installed without "
                            + name
                            + ", its program for this system: run `npm i -D sass-embedded` here,"
                            + " with optional dependencies"));
    Path snapshot = folder.resolve("src/sass.snapshot");
    return Files.exists(snapshot)
        ? List.of(snapshot.resolveSibling(dart).toString(), snapshot.toString(), "--embedded")
        : List.of(folder.resolve("sass").toString(), "--embedded");
  }

  private static Optional<Path> installed(Path from, String name, Reads reads) {
    return Stream.iterate(from, Objects::nonNull, Path::getParent)
        .map(folder -> folder.resolve("node_modules").resolve(name))
        .filter(home -> reads.kind(home.resolve("package.json")) == Kind.FILE)
        .findFirst();
  }
}
