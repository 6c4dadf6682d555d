package dev.babelbridge.server.compile;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.PartialConfig;
import dev.babelbridge.TransformResult;
import dev.babelbridge.server.files.Roots;
import dev.babelbridge.server.http.HttpError;
import dev.babelbridge.server.media.MediaUrls;
import dev.babelbridge.server.options.AllowedPlugins;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A request's way to Babel: the cache at once, or else the engine by way of the queue. */
public final class Compiler {
  private static final Logger LOG = LoggerFactory.getLogger("dev.babelbridge.server.BabelServer");

  /** The options that decide which of the project's configs apply. */
  private static final List<String> SELECTORS =
      List.of("filename", "envName", "caller", "babelrc", "configFile", "browserslistConfigFile");

  private final Babel babel;
  private final Roots roots;
  private final Limits limits;
  private final CompileQueue queue;
  private final MediaUrls media;
  private final Metrics metrics;

  public Compiler(
      Babel babel,
      Roots roots,
      Limits limits,
      CompileQueue queue,
      MediaUrls media,
      Metrics metrics) {
    this.babel = babel;
    this.roots = roots;
    this.limits = limits;
    this.queue = queue;
    this.media = media;
    this.metrics = metrics;
  }

  /** Options for one file, under the server's deadline. */
  public Options.Builder optionsFor(String filename) {
    return Options.builder().filename(filename).timeout(limits.timeout());
  }

  /** Compiles, and has the code's media served. */
  public TransformResult transform(String code, Options options) {
    TransformResult result =
        cached(code, options)
            .orElseGet(() -> inTurn(options, () -> babel.transform(code, options)));
    media.offer(result.mediaFiles(), AllowedPlugins.choosesMediaPlugin(options.asMap()));
    return result;
  }

  public PartialConfig config(Options options) {
    return inTurn(options, () -> babel.loadPartialConfig(options));
  }

  public List<String> warnings(TransformResult result) {
    return result.warnings().stream().map(roots::shorten).toList();
  }

  private Optional<TransformResult> cached(String code, Options options) {
    try {
      Optional<TransformResult> result = babel.cachedTransform(code, options);
      metrics.lookedUp(result.isPresent());
      return result;
    } catch (BabelException e) {
      if (e.kind() == BabelException.Kind.SOURCE) {
        metrics.lookedUp(true);
      }
      throw BabelErrors.ofRequest(e, roots);
    }
  }

  private <T> T inTurn(Options options, Supplier<T> call) {
    return queue.run(
        () -> {
          try {
            return call.get();
          } catch (BabelException e) {
            throw explain(e, options);
          }
        });
  }

  private HttpError explain(BabelException failure, Options options) {
    if (failure.kind() == BabelException.Kind.ENGINE) {
      LOG.error("The engine failed", failure);
    }
    Optional<BabelException> broken =
        failure.kind() == BabelException.Kind.CONFIG ? projectFailure(options) : Optional.empty();
    if (broken.isEmpty()) {
      return BabelErrors.ofRequest(failure, roots);
    }
    LOG.error("The project's config does not load: {}", broken.get().getMessage());
    return BabelErrors.ofProject(HttpStatus.INTERNAL_SERVER_ERROR_500, broken.get(), roots);
  }

  /** How the project's config fails by itself, without what the request added to it. */
  private Optional<BabelException> projectFailure(Options options) {
    Options.Builder bare = Options.builder().timeout(limits.timeout());
    SELECTORS.forEach(name -> bare.set(name, options.asMap().get(name)));
    try {
      babel.transform("", bare.build());
      return Optional.empty();
    } catch (BabelException e) {
      return Optional.of(e).filter(found -> found.kind() == BabelException.Kind.CONFIG);
    }
  }
}
