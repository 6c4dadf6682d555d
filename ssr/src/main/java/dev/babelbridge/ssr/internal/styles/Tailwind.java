package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.tools.ToolScript;
import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.styles.scan.ClassScanner;
import dev.babelbridge.ssr.internal.styles.scan.SourceRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Runs the project's Tailwind 4 on the stylesheets that make use of it.
 *
 * @param base the folder that is scanned where a sheet names none, if not the project's
 */
record Tailwind(StyleBuild build, Supplier<Optional<Path>> base) implements Step {
  private static final ToolScript SCRIPT = StyleBuild.script("Tailwind");

  /** CSS has an {@code @apply} too, whose names start with two dashes. */
  static final Pattern DIRECTIVE =
      Pattern.compile(
          "@(?:tailwind|theme|utility|variant|custom-variant|source|plugin|config|reference|screen"
              + "|apply(?!\\s+--))(?![\\w-])");

  private static final Pattern FUNCTION =
      Pattern.compile("(?<![\\w-])(?:theme|--theme|--spacing|--alpha)\\(");

  /** What the scans of each stylesheet have found, from one build to the next. */
  private static final class Kept {
    final Map<Path, ClassScanner> scanners = new ConcurrentHashMap<>();
    final Map<Path, Set<String>> everSeen = new ConcurrentHashMap<>();
  }

  @Override
  public Sheet apply(Sheet sheet) {
    Optional<CssUrls.Reference> own = ownImport(sheet);
    TailwindVersion version = TailwindVersion.installed(sheet, build);
    int major = version.major();
    if (major < 4 && own.filter(url -> major == 0 || !url.url().contains("/")).isPresent()) {
      throw new StyleFailure(sheet.problem(own.get().start(), version.whyNot("this import")));
    }
    if (major < 4 || !build.look(files -> usedBy(sheet, files, new HashSet<>()))) {
      return sheet;
    }
    StyleBuild.Result result = build.run(SCRIPT, "compile", sheet, Map.of("css", sheet.text()));
    if (result.value().optionalString("css").isEmpty()) {
      UtilityNames names = UtilityNames.of(result.value().strings("utilities"));
      List<String> candidates =
          scan(sheet, sources(result.value(), sheet)).stream().filter(names::mayMatch).toList();
      Map<String, ?> data = Map.of("css", sheet.text(), "candidates", candidates);
      result = build.run(SCRIPT, "build", sheet, data);
    }
    // Tailwind drops the statements that it does not know.
    String values = ModuleValues.definitions(sheet.text());
    return sheet.compiled(values + result.value().string("css"), result.sheets());
  }

  private static Optional<CssUrls.Reference> ownImport(Sheet sheet) {
    return sheet.text().contains("tailwindcss")
        ? CssUrls.in(sheet.text()).stream()
            .filter(url -> url.imported() && url.url().matches("tailwindcss(/.*)?"))
            .findFirst()
        : Optional.empty();
  }

  /** What a sheet imports is compiled with it, since the parts share a theme. */
  private static boolean usedBy(Sheet sheet, StyleFiles files, Set<Path> seen) {
    String mask = CssText.mask(sheet.text());
    if (DIRECTIVE.matcher(mask).find()
        || FUNCTION.matcher(mask).find()
        || ownImport(sheet).isPresent()) {
      return true;
    }
    for (CssUrls.Reference url : CssUrls.in(sheet.text())) {
      Path file = url.imported() ? files.css(url.url(), sheet.folder()).orElse(null) : null;
      try {
        if (file != null
            && FileNames.extension(file).matches("\\.(p|post)?css")
            && seen.add(file)
            && usedBy(Sheet.of(file, files.read(file)), files, seen)) {
          return true;
        }
      } catch (IOException reportedWhenItIsLoaded) {
        return false;
      }
    }
    return false;
  }

  private List<SourceRule> sources(Fields compiled, Sheet sheet) {
    Path project = build.project().folder();
    List<SourceRule> sources = new ArrayList<>();
    Optional<Path> root = compiled.optionalString("root").map(project::resolve);
    if (root.filter(folder -> !Files.isDirectory(folder)).isPresent()) {
      build.inputs().dependOn(root.get());
      String reason = "source() must name a folder, and " + root.get().normalize() + " is none";
      throw new StyleFailure(sheet.problem(Math.max(0, sheet.text().indexOf("source(")), reason));
    }
    if (compiled.flag("automatic")) {
      sources.addAll(SourceRule.of(root.or(base).orElse(project), "", false));
    }
    for (Fields source : compiled.objects("sources")) {
      Path folder = project.resolve(source.string("base"));
      sources.addAll(SourceRule.of(folder, source.string("pattern"), source.flag("negated")));
    }
    return sources;
  }

  private List<String> scan(Sheet sheet, List<SourceRule> sources) {
    Kept kept = build.kept(Kept.class, Kept::new);
    Set<Path> outputs = new HashSet<>();
    build.cacheFolder().ifPresent(outputs::add);
    outputs.add(build.project().given().out());
    outputs.add(build.project().folder().resolve("target"));
    List<String> found =
        kept.scanners
            .computeIfAbsent(sheet.file(), file -> new ClassScanner())
            .scan(sources, outputs, build.inputs()::dependOn);
    if (!build.project().development()) {
      return found;
    }
    // A compiler can add a class, but has to start again to drop one.
    Set<String> all = kept.everSeen.computeIfAbsent(sheet.file(), file -> new TreeSet<>());
    all.addAll(found);
    return List.copyOf(all);
  }
}
