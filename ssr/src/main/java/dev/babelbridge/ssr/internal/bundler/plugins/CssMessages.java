package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Message;
import dev.babelbridge.ssr.internal.project.Findings;
import dev.babelbridge.ssr.internal.project.Problem;
import dev.babelbridge.ssr.internal.styles.Sheet;
import dev.babelbridge.ssr.internal.styles.StyleNames;
import dev.babelbridge.ssr.internal.styles.Stylesheets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reports what esbuild says of a tool's output at the place in the source that it came from. */
record CssMessages(Link link) implements Plugin {
  @Override
  public void finish(LinkResult result) {
    Findings findings = link.build().findings();
    for (Message error : List.copyOf(result.errors())) {
      Optional<Sheet> sheet = compiledSheet(error);
      if (sheet.isPresent()) {
        Problem problem = sheet.get().problem(error.line(), error.column(), error.text());
        findings.fail(problem);
        // A missing file may come to be in either folder.
        link.build().inputs().dependOn(sheet.get().file().resolveSibling(""));
        link.build().inputs().dependOn(Objects.requireNonNull(problem.file()).resolveSibling(""));
        result.errors().remove(error);
      }
    }
    for (Message warning : List.copyOf(result.warnings())) {
      Optional<Sheet> sheet = compiledSheet(warning);
      if (sheet.isPresent()) {
        sheet
            .get()
            .origin(warning.line(), warning.column(), warning.text())
            .filter(problem -> link.project().owns(Objects.requireNonNull(problem.file())))
            .ifPresent(findings::warn);
        result.warnings().remove(warning);
      }
    }
  }

  private Optional<Sheet> compiledSheet(Message message) {
    Path file = link.fileOf(message.file());
    return StyleNames.isStylesheet(file.toString())
        ? Optional.of(Stylesheets.of(link.build()).compiled(file).sheet()).filter(Sheet::isCompiled)
        : Optional.empty();
  }
}
