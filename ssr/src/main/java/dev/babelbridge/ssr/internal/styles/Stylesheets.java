package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.bundler.Memo;
import dev.babelbridge.ssr.internal.project.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The stylesheets of one build, as plain CSS. Each is compiled once. One that fails is reported,
 * and is then empty. Thread-safe.
 */
public final class Stylesheets {
  private final StyleBuild build;
  private final List<Step> steps;
  private final Memo<Path, Sheet> sheets = new Memo<>();
  private final Memo<Path, Compiled> modules = new Memo<>();

  /** Plain CSS, and for a CSS module, the texts that it exports beside its classes. */
  public record Compiled(Sheet sheet, Map<String, String> exports) {}

  private Stylesheets(StyleBuild build) {
    this.build = build;
    PostCss postCss = new PostCss(build);
    this.steps =
        List.of(
            new Sass(build),
            new Tailwind(build, postCss::tailwindBase),
            postCss,
            new LateImports(),
            new TailwindLeftovers(build),
            sheet -> sheet.edited(CssUrls.withPlainImageSets(sheet.text())));
  }

  /** Those of a build. */
  public static Stylesheets of(Build build) {
    return build.shared(Stylesheets.class, () -> new Stylesheets(new StyleBuild(build)));
  }

  /** A file's CSS. */
  public Compiled compiled(Path file) {
    if (!StyleNames.isModule(file)) {
      return new Compiled(plain(file), Map.of());
    }
    Compiled empty = new Compiled(Sheet.of(file, ""), Map.of());
    return modules.get(file, () -> reporting(() -> module(file, List.of()), empty));
  }

  private Sheet plain(Path file) {
    return sheets.get(file, () -> reporting(() -> compile(file), Sheet.of(file, "")));
  }

  private Sheet compile(Path file) {
    Sheet sheet = Sheet.of(file, build.read(file));
    for (Step step : steps) {
      sheet = step.apply(sheet);
    }
    return sheet;
  }

  private Compiled module(Path file, List<Path> importers) {
    if (importers.contains(file)) {
      throw new StyleFailure(Problem.of(file, "its @value rules lead back to it"));
    }
    List<Path> chain = Stream.concat(importers.stream(), Stream.of(file)).toList();
    return ModuleValues.apply(
        plain(file),
        specifier -> build.look(files -> files.css(specifier, file.resolveSibling(""))),
        other -> module(other, chain));
  }

  private <T> T reporting(Supplier<T> work, T otherwise) {
    try {
      return work.get();
    } catch (StyleFailure e) {
      build.report(e);
      return otherwise;
    }
  }
}
