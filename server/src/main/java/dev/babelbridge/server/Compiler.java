package dev.babelbridge.server;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.PartialConfig;
import dev.babelbridge.TransformResult;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A request's way to Babel: the cache at once, or else the engine by way of the queue. */
final class Compiler {
  private static final Logger LOG = LoggerFactory.getLogger(BabelServer.class);

  /** The options that decide which of the project's configs apply. */
  private static final List<String> SELECTORS =
      List.of("filename", "envName", "caller", "babelrc", "configFile", "browserslistConfigFile");

  private final Babel babel;
  private final Roots roots;
  private final Limits limits;
  private final Admission admission;
  private final MediaIndex media;
  private final Metrics metrics;

  Compiler(
      Babel babel,
      Roots roots,
      Limits limits,
      Admission admission,
      MediaIndex media,
      Metrics metrics) {
    this.babel = babel;
    this.roots = roots;
    this.limits = limits;
    this.admission = admission;
    this.media = media;
    this.metrics = metrics;
  }

  /** Options for one file, under the server's deadline. */
  Options.Builder optionsFor(String filename) {
    return Options.builder().filename(filename).timeout(limits.timeout());
  }

  /** Compiles, and has the code's media served. */
  TransformResult transform(String code, Options options) {
    Nesting.check(code, String.valueOf(options.asMap().get("filename")), limits.maxNesting());
    TransformResult result =
        cached(code, options)
            .orElseGet(() -> inTurn(options, () -> babel.transform(code, options)));
    media.offer(result.media(), RequestItems.choosesMediaPlugin(options.asMap()));
    return result;
  }

  PartialConfig config(Options options) {
    return inTurn(options, () -> babel.loadPartialConfig(options));
  }

  List<String> warnings(TransformResult result) {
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
      throw Failures.ofRequest(e, roots);
    }
  }

  private <T> T inTurn(Options options, Supplier<T> call) {
    return admission.run(
        () -> {
          try {
            return call.get();
          } catch (BabelException e) {
            throw explain(e, options);
          }
        });
  }

  private Rejection explain(BabelException failure, Options options) {
    if (failure.kind() == BabelException.Kind.ENGINE) {
      LOG.error("The engine failed", failure);
    }
    Optional<BabelException> broken =
        failure.kind() == BabelException.Kind.CONFIG ? projectFailure(options) : Optional.empty();
    if (broken.isEmpty()) {
      return Failures.ofRequest(failure, roots);
    }
    LOG.error("The project's config does not load: {}", broken.get().getMessage());
    return Failures.ofProject(HttpStatus.INTERNAL_SERVER_ERROR, broken.get(), roots);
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
