package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.ImportGraph;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Target;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;

/**
 * CommonJS that requires a package with {@code main} and {@code module} expects what {@code main}
 * exports, which may be a function. For browsers esbuild sees to that, but not for the server.
 */
final class RequiredPackages implements Plugin {
  private static final String MAIN_FIRST = "--main-fields=main,module";

  private final Link link;
  private final Set<String> checked = new HashSet<>();
  private final Set<String> byMain = new ConcurrentSkipListSet<>();

  RequiredPackages(Link link) {
    this.link = link;
  }

  @Override
  public String resolves() {
    return byMain.stream()
        .map(name -> "^" + FileNames.quoted(name) + "$")
        .collect(Collectors.joining("|"));
  }

  /** ES modules get the same file, or the package's state would be there twice. */
  @Override
  public Optional<Target> resolve(Import request) {
    return link.lookUp(request, MAIN_FIRST);
  }

  @Override
  public boolean review(LinkResult result) {
    ImportGraph graph = result.graph();
    boolean more = false;
    for (String importer : link.side() == Side.SERVER ? graph.files() : Set.<String>of()) {
      for (ImportGraph.Edge edge : graph.importsOf(importer)) {
        if (edge.kind().equals("require-call")
            && graph.formatOf(edge.path()).equals("esm")
            && !edge.specifier().startsWith(".")
            && !edge.path().startsWith(Target.NAMESPACE + ":")
            && checked.add(edge.specifier())
            && mainDiffers(link.fileOf(importer), edge)) {
          more |= byMain.add(edge.specifier());
        }
      }
    }
    return more;
  }

  /** One that is compiled from the ES module has that one's exports, and can be done without. */
  private boolean mainDiffers(Path importer, ImportGraph.Edge edge) {
    Import request =
        new Import(
            edge.specifier(),
            importer.toString(),
            String.valueOf(importer.getParent()),
            edge.kind());
    return link.lookUp(request, MAIN_FIRST)
        .map(target -> Path.of(target.path()))
        .filter(main -> !main.equals(link.fileOf(edge.path())))
        .filter(main -> !Packages.isCompiledModule(Packages.text(main)))
        .isPresent();
  }
}
