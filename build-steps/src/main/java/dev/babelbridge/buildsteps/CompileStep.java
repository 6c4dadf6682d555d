package dev.babelbridge.buildsteps;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.build.Build;
import dev.babelbridge.build.BuildException;
import dev.babelbridge.build.SourceFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Compiles scripts into a folder that is served at the URL "/", with the media that they import.
 *
 * @param caller the plugin's name, for configs that ask Babel for it
 */
public record CompileStep(
    BabelSettings babel,
    Path sourceDirectory,
    Path outputDirectory,
    boolean sourceMaps,
    boolean esModules,
    @Nullable String envName,
    String caller) {
  private static final Pattern SOURCE = Pattern.compile("(?is).+\\.([cm]?[jt]s|[jt]sx|es6?)");
  private static final Pattern DECLARATIONS = Pattern.compile("(?i)\\.d\\.[cm]?ts$");

  /** Ant patterns of what no {@code includes} can bring in. */
  public static final List<String> NEVER = List.of("**/.*/**", "**/node_modules/**");

  /**
   * Returns the paths that were read or looked for.
   *
   * @param files those that the user's patterns match. What is no script is passed over.
   * @param pruning says how old outputs are removed
   */
  public Set<Path> run(List<Path> files, UnaryOperator<Build.Builder> pruning, StepLog log)
      throws StepFailure, InterruptedException {
    if (SourceFiles.realPath(outputDirectory).startsWith(SourceFiles.realPath(sourceDirectory))) {
      throw new StepFailure(
          "The outputDirectory %s must lie outside the sourceDirectory %s"
              .formatted(outputDirectory, sourceDirectory));
    }
    List<Path> sources = files.stream().filter(CompileStep::isSource).sorted().toList();
    if (sources.isEmpty()) {
      log.info("No sources to compile in " + sourceDirectory);
    }
    CompileReport report = new CompileReport(log);
    WarmCompilers.Key key = babel.key("compile");
    Optional<Babel> warm = WarmCompilers.SHARED.take(key, Babel.class);
    Babel compiler = warm.orElseGet(() -> babel.builder().build());
    Runnable stopProgress = compiler.onImageProgress(ProgressLog.ofImages(log));
    try {
      pruning
          .apply(Build.builder(compiler))
          .inputs(sourceDirectory, sources)
          .encoding(babel.charset())
          .options(options())
          .webRoot(outputDirectory)
          .listener(report)
          .build()
          .run();
      if (!sources.isEmpty() && unconfigured(compiler, sources)) {
        report.noConfig(babel.workingDirectory());
      }
    } catch (BuildException e) {
      report.failed(e);
    } finally {
      stopProgress.run();
      compiler.reset();
      WarmCompilers.SHARED.release(
          key, compiler, compiler::close, warm.isPresent() || report.engineRan());
    }
    report.finish(outputDirectory);
    return babel.outsideTheCache(report.dependencies());
  }

  private static boolean isSource(Path file) {
    String name = String.valueOf(file.getFileName());
    return SOURCE.matcher(name).matches() && !DECLARATIONS.matcher(name).find();
  }

  private Options options() {
    Map<String, Object> abilities = new TreeMap<>(Map.of("name", caller));
    if (esModules) {
      abilities.put("supportsStaticESM", true);
      abilities.put("supportsDynamicImport", true);
      abilities.put("supportsTopLevelAwait", true);
      abilities.put("supportsExportNamespaceFrom", true);
    }
    return babel
        .configOptions()
        .set("caller", abilities)
        .set("envName", envName)
        .set("sourceMaps", sourceMaps ? true : null)
        .build();
  }

  private boolean unconfigured(Babel compiler, List<Path> sources) {
    try {
      return sources.stream()
          .map(source -> options().toBuilder().filename(source.toString()).build())
          .map(compiler::loadPartialConfig)
          .noneMatch(config -> config.ignored() || config.hasFilesystemConfig());
    } catch (BabelException alreadyReported) {
      return false;
    }
  }
}
