package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Message;
import dev.babelbridge.ssr.internal.project.Findings;
import dev.babelbridge.ssr.internal.project.Inputs;
import dev.babelbridge.ssr.internal.project.Problem;
import dev.babelbridge.ssr.internal.project.Project;
import dev.babelbridge.ssr.internal.project.SettingsFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns what esbuild says of a link into findings, at their places in the sources. */
final class MessageReport {
  private final Link link;
  private final Findings findings;
  private final Inputs inputs;

  MessageReport(Link link) {
    this.link = link;
    this.findings = link.build().findings();
    this.inputs = link.build().inputs();
  }

  /** Takes over a result's errors, and its warnings about the project's own files. */
  void add(LinkResult result) {
    boolean modulesMissing = findings.failed();
    for (Message error : result.errors()) {
      if (!(modulesMissing && error.text().startsWith("No matching export"))) {
        fail(error);
      }
    }
    for (Message warning : result.warnings()) {
      if (!warning.file().isEmpty()
          // An older esbuild lacks the newest years, and needs no tsconfig's target here.
          && !warning.text().startsWith("Unrecognized target environment")
          && link.sourceOf(warning.file()).filter(Source::made).isEmpty()
          && link.project().owns(link.fileOf(warning.file()))) {
        findings.warn(locate(warning, warning.text()));
      }
    }
  }

  private void fail(Message error) {
    Optional<String> missing = error.unresolved();
    Problem problem = locate(error, error.text() + missing.map(this::advice).orElse(""));
    findings.fail(problem);
    Path importer = problem.file();
    if (importer != null) {
      inputs.dependOn(importer);
      missing.filter(path -> path.startsWith(".")).ifPresent(path -> awaitFile(importer, path));
    }
  }

  /** No package can have a name such as {@code @/a}, {@code ~/a} or {@code virtual:a}. */
  private String advice(String specifier) {
    if (specifier.startsWith("virtual:")) {
      return ". A plugin of Vite's makes it, and those are not run: give it an alias in "
          + SettingsFile.NAME;
    }
    String name = specifier.split("/", -1)[0];
    Project project = link.project();
    boolean known =
        project.alias().containsKey(name)
            || (project.compilerOption("paths") instanceof Map<?, ?> paths
                && paths.keySet().stream().anyMatch(key -> key.toString().startsWith(name)));
    return name.matches("@|[~$].*") && !known
        ? ". If \"%s\" is an alias, add it to \"alias\" in %s".formatted(name, SettingsFile.NAME)
        : "";
  }

  /** The missing file may come with any extension, or as a folder's index. */
  private void awaitFile(Path importer, String specifier) {
    try {
      Path wanted = importer.resolveSibling(specifier.split("\\?", -1)[0]).normalize();
      inputs.dependOn(List.of(wanted, wanted.resolveSibling("")));
    } catch (InvalidPathException e) {
      // No file of that name can appear.
    }
  }

  private Problem locate(Message message, String reason) {
    Path file = link.fileOf(message.file());
    if (message.file().isEmpty() || !Files.isRegularFile(file)) {
      return Problem.of(null, reason);
    }
    return link.sourceOf(message.file())
        .map(source -> source.problem(message.line(), message.column(), reason))
        .orElseGet(
            () -> Problem.at(file, message.line(), message.column(), unlessEncoding(file, reason)));
  }

  /** esbuild reads a package.json by itself, and only as UTF-8. */
  private static String unlessEncoding(Path file, String reason) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(4);
      return IntStream.range(0, start.length).anyMatch(at -> start[at] == 0)
          ? "this file is saved as UTF-16, which esbuild cannot read. Save it as UTF-8"
          : reason;
    } catch (IOException e) {
      return reason;
    }
  }
}
