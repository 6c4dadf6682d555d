package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.Babel;
import dev.babelbridge.RemoteCache;
import dev.babelbridge.build.FileDigests;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.BundleException;
import dev.babelbridge.ssr.internal.esbuild.EsbuildException;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes a bundle in memory, and keeps esbuild and Babel warm for the next one. */
public final class AppLinker implements AutoCloseable {
  /** One of these changes whenever packages are installed. */
  private static final List<String> INSTALL_RECORDS =
      List.of(
          "package.json",
          "node_modules/.package-lock.json",
          "node_modules/.modules.yaml",
          "node_modules/.yarn-integrity",
          "node_modules/.yarn-state.yml");

  private final Babel babel;
  private final BundlerSettings settings;
  private final Contexts contexts;
  private final FileDigests digests = new FileDigests();
  private final BrowserBuilds browserBuilds;
  private final Map<Path, Styles.ClassNames> classNames = new ConcurrentHashMap<>();

  public AppLinker(Babel babel, BundlerSettings settings) {
    this.babel = babel;
    this.settings = settings;
    this.contexts = new Contexts(settings.project());
    this.browserBuilds = new BrowserBuilds(settings);
  }

  BundlerSettings settings() {
    return settings;
  }

  /**
   * Builds from the files as they are now.
   *
   * @param out the bundle's folder, which is no input
   * @throws BundleException with all that is wrong
   */
  public synchronized LinkedApp link(Path out) {
    BuildLog log = new BuildLog(settings);
    log.dependsOn(INSTALL_RECORDS.stream().map(settings.project()::resolve).toList());
    requireEntry("server", settings.server(), log);
    requireEntry("client", settings.client(), log);
    log.throwIfFailed();
    Optional<RemoteCache> remote = babel.remoteCache();
    Optional<Runnable> stopListening = remote.map(cache -> cache.onWarning(log::warn));
    try {
      return link(out, log);
    } catch (EsbuildException e) {
      throw new BundleException(
          settings.project(),
          List.of(Problems.of(null, String.valueOf(e.getMessage()))),
          log.dependencies());
    } finally {
      stopListening.ifPresent(Runnable::run);
    }
  }

  private LinkedApp link(Path out, BuildLog log) {
    contexts.esbuild();
    if (!settings.development()) {
      // What an earlier build found saves a run, but may no longer hold.
      browserBuilds.clear();
    }
    Flags flags = new Flags(settings, TypeScriptSettings.read(settings.project(), log));
    PublicFiles publicFiles = new PublicFiles(settings, digests, log);
    SourceCompiler compiler =
        new SourceCompiler(babel, settings, flags.tsConfig(), publicFiles, log);
    Styles styles = new Styles(flags, contexts, publicFiles, log, classNames);
    Modules modules = new Modules(settings, compiler, styles, publicFiles, log);
    ScriptLinker linker = new ScriptLinker(flags, contexts, modules, browserBuilds, log);

    Background<Optional<LinkResult>> linking =
        Background.start(() -> Optional.ofNullable(settings.client()).map(linker::client));
    LinkResult server;
    Optional<LinkResult> client;
    try {
      server = linker.server();
    } finally {
      client = linking.get();
      // A build tool may end without closing the bundler.
      babel.remoteCache().ifPresent(RemoteCache::flush);
    }
    log.throwIfFailed();

    List<String> stylesheets =
        styles.publishAll(
            server.graph().inRunningOrder(linker.root()),
            client.map(result -> result.graph().inRunningOrder(linker.root())).orElse(List.of()));
    Map<String, byte[]> chunks = client.map(LinkResult::files).orElse(Map.of());
    chunks.forEach(publicFiles::add);
    List<String> scripts =
        chunks.keySet().stream()
            .filter(name -> name.matches("client-.*\\.js"))
            .map(publicFiles::url)
            .toList();
    publicFiles.addPublicFolder(SourceFiles.realPath(out));
    log.throwIfFailed();
    contexts.dropUnused();
    return new LinkedApp(
        LinkedApp.layOut(
            server.files(), publicFiles.all(), settings.baseUrl(), scripts, stylesheets),
        compiler.sources(),
        compiler.compiled(),
        log.warnings(),
        log.dependencies());
  }

  private static void requireEntry(String side, @Nullable Path entry, BuildLog log) {
    if (entry == null) {
      return;
    }
    log.dependsOn(List.of(entry));
    if (!Files.isRegularFile(entry)) {
      String reason = Files.exists(entry) ? "is not a file" : "does not exist";
      log.fail(Problems.of(entry, "the " + side + " entry " + reason));
    }
  }

  /** Also ends a build that is running. */
  @Override
  public void close() {
    contexts.close();
    babel.close();
  }
}
