package dev.babelbridge.ssr.internal.project;

import dev.babelbridge.build.SourceFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where an app begins, as real paths.
 *
 * @param server the module that exports {@code render}
 * @param pages the folder of an app that has no server entry, and whose entries are generated
 */
public record Entries(@Nullable Path server, @Nullable Path client, @Nullable Path pages) {
  private static final List<String> FOLDERS = List.of("src/main/js", "src");
  private static final List<String> PAGES =
      List.of("src/main/js/pages", "src/pages", "resources/js/pages");
  private static final List<String> EXTENSIONS = List.of("tsx", "jsx", "ts", "js", "mts", "mjs");

  /** The entries that are named, or else those with the usual names. */
  static Entries find(AppSettings given, SettingsFile file, Inputs inputs, Findings findings) {
    Path folder = given.folder();
    Optional<Path> server = named("server", given.server(), folder, file, inputs, findings);
    Optional<Path> client = named("client", given.client(), folder, file, inputs, findings);
    if (client.isEmpty() && given.findClient()) {
      client = usual("client", folder, inputs, findings);
    }
    server = server.or(() -> usual("server", folder, inputs, findings));
    Optional<Path> pages =
        server.isPresent()
            ? Optional.empty()
            : PAGES.stream().map(folder::resolve).filter(Files::isDirectory).findFirst();
    return new Entries(
        server.map(SourceFiles::realPath).orElse(null),
        client.map(SourceFiles::realPath).orElse(null),
        pages.map(SourceFiles::realPath).orElse(null));
  }

  /** What to tell someone whose project has no app. */
  public static String noneIn(Path folder) {
    return ("Found no server entry in %s. Add src/server.jsx or a folder src/pages, also below"
            + " src/main/js, or name the module that exports render as \"server\" in %s")
        .formatted(folder, SettingsFile.NAME);
  }

  /** Whether there is anything to render. */
  public boolean found() {
    return server != null || pages != null;
  }

  private static Optional<Path> named(
      String side,
      @Nullable Path given,
      Path folder,
      SettingsFile file,
      Inputs inputs,
      Findings findings) {
    Optional<Path> written = file.string(side).map(name -> Path.of(name.replace('\\', '/')));
    Optional<Path> entry =
        Optional.ofNullable(given).or(() -> written).map(path -> folder.resolve(path).normalize());
    if (entry.isPresent() && !inputs.isFile(entry.get())) {
      String reason = Files.exists(entry.get()) ? "is not a file" : "does not exist";
      findings.fail(Problem.of(entry.get(), "the " + side + " entry " + reason));
    }
    return entry;
  }

  private static Optional<Path> usual(String side, Path project, Inputs inputs, Findings findings) {
    for (String name : FOLDERS) {
      Path folder = project.resolve(name);
      inputs.dependOn(folder);
      List<Path> found = new ArrayList<>();
      for (String stem : List.of(side, "entry-" + side)) {
        EXTENSIONS.stream()
            .map(extension -> folder.resolve(stem + "." + extension))
            .filter(Files::isRegularFile)
            .forEach(found::add);
      }
      if (found.size() > 1) {
        String reason = "both this and %s could be the %s entry. Name one as \"%s\" in %s";
        findings.fail(
            Problem.of(
                found.get(0),
                reason.formatted(found.get(1).getFileName(), side, side, SettingsFile.NAME)));
      }
      if (!found.isEmpty()) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }
}
