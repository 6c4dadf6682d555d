package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.RemoteCache;
import dev.babelbridge.ssr.internal.esbuild.EsbuildException;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.project.AppSettings;
import dev.babelbridge.ssr.internal.project.BuildFailure;
import dev.babelbridge.ssr.internal.project.Entries;
import dev.babelbridge.ssr.internal.project.Findings;
import dev.babelbridge.ssr.internal.project.Inputs;
import dev.babelbridge.ssr.internal.project.Problem;
import dev.babelbridge.ssr.internal.project.Project;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Makes a bundle in memory. */
public final class AppLinker implements AutoCloseable {
  /** One of these changes whenever packages are installed. */
  private static final List<String> INSTALL_RECORDS =
      List.of(
          "package.json",
          "node_modules/.package-lock.json",
          "node_modules/.modules.yaml",
          "node_modules/.yarn-integrity",
          "node_modules/.yarn-state.yml");

  private final AppSettings given;
  private final Toolchain tools;

  public AppLinker(AppSettings given, Toolchain tools) {
    this.given = given;
    this.tools = tools;
  }

  public AppSettings given() {
    return given;
  }

  /** The settings as the project's files have them now, whatever is wrong with those. */
  public Project project() {
    Findings ignored = new Findings(given.folder());
    return Project.read(given, new Inputs(given.encoding(), ignored), ignored);
  }

  /**
   * Reads the settings for a build.
   *
   * @param listener hears what the build is doing
   * @throws BuildFailure if they are wrong, or there is no app
   */
  public Build begin(Consumer<String> listener) {
    Findings findings = new Findings(given.folder());
    Inputs inputs = new Inputs(given.encoding(), findings);
    inputs.dependOn(INSTALL_RECORDS.stream().map(given.folder()::resolve).toList());
    Project project = Project.read(given, inputs, findings);
    if (!project.entries().found() && !findings.failed()) {
      findings.fail(Problem.of(null, Entries.noneIn(given.folder())));
    }
    findings.throwIfFailed(inputs.paths());
    return new Build(tools, project, findings, inputs, new Progress(listener));
  }

  /**
   * Builds from the files as they are now.
   *
   * @throws BuildFailure with all that is wrong
   */
  public synchronized LinkedApp link(Consumer<String> listener) {
    Build build = begin(listener);
    Optional<RemoteCache> remote = tools.babel().remoteCache();
    Optional<Runnable> stopListening = remote.map(cache -> cache.onWarning(build.findings()::warn));
    try {
      return link(build);
    } catch (EsbuildException e) {
      List<Problem> why = List.of(Problem.of(null, String.valueOf(e.getMessage())));
      throw new BuildFailure(given.folder(), why, build.inputs().paths());
    } finally {
      stopListening.ifPresent(Runnable::run);
    }
  }

  private LinkedApp link(Build build) {
    tools.esbuild().esbuild();
    Entries entries = build.project().entries();
    Link client = build.link(Side.CLIENT, "client");
    boolean hasClient = entries.client() != null || entries.pages() != null;
    Background<Optional<LinkResult>> linking =
        Background.start(() -> hasClient ? Optional.of(client.run()) : Optional.empty());
    LinkResult server;
    Optional<LinkResult> scripts;
    try {
      try {
        server = build.link(Side.SERVER, "index").run();
      } finally {
        scripts = linking.get();
      }
      throwIfFailed(build);
      build.scriptsAreLinked();
    } finally {
      // A build tool may end without closing the bundler.
      tools.babel().remoteCache().ifPresent(RemoteCache::flush);
    }
    BundleLayout layout = new BundleLayout(build);
    layout.addServer(server);
    scripts.ifPresent(result -> layout.addClient(client, result));
    build.publicFiles().addPublicFolder();
    throwIfFailed(build);
    tools.esbuild().dropUnused();
    return layout.app();
  }

  private static void throwIfFailed(Build build) {
    build.findings().throwIfFailed(build.inputs().paths());
  }

  /** Also ends a build that is running. */
  @Override
  public void close() {
    tools.close();
  }
}
