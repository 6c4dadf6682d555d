package dev.babelbridge.buildsteps;

import static dev.babelbridge.buildsteps.BabelSettings.given;
import static dev.babelbridge.buildsteps.ErrorLog.count;

import dev.babelbridge.ssr.BundleException;
import dev.babelbridge.ssr.BundleResult;
import dev.babelbridge.ssr.Bundler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Bundles an app into a folder that goes into a jar.
 *
 * @param variables the names of the environment variables that the app may read
 */
public record BundleStep(
    BabelSettings babel,
    Path bundleDirectory,
    @Nullable String server,
    @Nullable String client,
    @Nullable String baseUrl,
    @Nullable String mode,
    List<String> variables) {

  /** Whether an entry is named or found. */
  public boolean hasApp(StepLog log) throws StepFailure {
    try (Bundler bundler = builder().build()) {
      return bundler.hasApp();
    } catch (BundleException e) {
      throw failure(e, log);
    }
  }

  /** Returns the paths that were read or looked for. */
  public Set<Path> run(StepLog log) throws StepFailure {
    Bundler.Builder builder = builder().onImageProgress(ProgressLog.ofImages(log));
    WarmCompilers.Key key = babel.key(this);
    Optional<Bundler> warm = WarmCompilers.SHARED.take(key, Bundler.class);
    Bundler bundler = warm.orElseGet(builder::build);
    boolean worthKeeping = true;
    try {
      BundleResult result = bundler.bundle();
      worthKeeping = warm.isPresent() || result.compiled() > 0 || result.changed();
      report(result, log);
      return babel.outsideTheCache(result.dependencies());
    } catch (BundleException e) {
      throw failure(e, log);
    } finally {
      WarmCompilers.SHARED.release(key, bundler, bundler::close, worthKeeping);
    }
  }

  /**
   * Tells dev mode what the bundle is made from. The file lies beside the folder of resources, so
   * that no path of this machine gets into the jar.
   *
   * @param aboveResources the folder that holds the class path's folder with the bundle
   */
  public void saveSettings(Path aboveResources) throws StepFailure {
    Path file = aboveResources.resolve("babel-bridge/sources.properties");
    try (Bundler bundler = builder().build()) {
      bundler.saveSettings(file);
    } catch (IOException e) {
      throw StepFailure.cannotWrite(file, e);
    }
  }

  private Bundler.Builder builder() throws StepFailure {
    Bundler.Builder builder =
        Bundler.builder()
            .babel(babel.builder())
            .environment(babel.environment())
            .options(babel.configOptions().build())
            .encoding(babel.charset())
            .findClient(true)
            .keepPrevious(false)
            .out(bundleDirectory);
    given(server).map(Path::of).ifPresent(builder::server);
    given(client).map(Path::of).ifPresent(builder::client);
    given(baseUrl).ifPresent(builder::baseUrl);
    given(mode).ifPresent(builder::mode);
    variables.forEach(name -> given(name).ifPresent(builder::variable));
    return builder;
  }

  private static StepFailure failure(BundleException e, StepLog log) throws StepFailure {
    ErrorLog errors = new ErrorLog(log);
    e.problems().forEach(p -> errors.add(p.file(), p.line(), p.column(), p.reason(), p.frame()));
    errors.failIfAny("The bundler");
    return new StepFailure(e.getMessage(), e);
  }

  private static void report(BundleResult result, StepLog log) {
    result.warnings().forEach(warning -> warning.lines().forEach(log::warn));
    log.info(
        "Bundled %s (%s from the cache) to %s%s"
            .formatted(
                count(result.sources(), "source"),
                result.cached(),
                result.folder(),
                result.changed() ? "" : ", which was up to date"));
  }
}
