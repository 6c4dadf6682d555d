package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.ssr.internal.esbuild.BuildContext;
import dev.babelbridge.ssr.internal.esbuild.BuildOptions;
import dev.babelbridge.ssr.internal.esbuild.Plugin;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads CSS for esbuild.
 *
 * <p>esbuild names a CSS module's classes after its file, and numbers those that clash in the order
 * in which it meets them. So each module is shown to it under a name with a hash of its path. Its
 * classes then have the same names in every build, whatever else that build holds.
 */
final class StylePlugin implements Plugin {
  /** What the browser is to look up as it stands: a URL, a path from the root, a fragment. */
  private static final Pattern AS_IT_IS = Pattern.compile("([a-zA-Z][\\w+.-]*:|[/#]).*|");

  private final BundlerSettings settings;
  private final BuildLog log;
  private final String entry;
  private final @Nullable Function<Path, String> assets;
  private final Map<Path, String> texts = new ConcurrentHashMap<>();

  /**
   * @param entry the script that imports the stylesheets
   * @param assets publishes a file and gives its URL; null where only class names are wanted
   */
  StylePlugin(
      BundlerSettings settings,
      BuildLog log,
      String entry,
      @Nullable Function<Path, String> assets) {
    this.settings = settings;
    this.log = log;
    this.entry = entry;
    this.assets = assets;
  }

  static BuildOptions options(String name, BundlerSettings settings, List<String> flags) {
    return new BuildOptions(name, settings.madeUpEntry().toString(), flags, ".*", ".*");
  }

  /** The files that were read, with their texts. */
  Map<Path, String> texts() {
    return texts;
  }

  @Override
  public Optional<Target> resolve(Import request, BuildContext build) {
    String specifier = request.specifier();
    return switch (request.kind()) {
      case "entry-point" -> Optional.of(Target.file(settings.madeUpEntry(), ""));
      case "import-statement" -> Optional.of(stylesheet(Path.of(specifier)));
      case "composes-from" -> build.resolve(request).map(to -> stylesheet(Path.of(to.path())));
      default -> {
        if (assets == null || AS_IT_IS.matcher(specifier).matches()) {
          yield Optional.of(Target.external(specifier));
        }
        Optional<Target> found = find(request, build);
        Function<Path, String> publish = assets;
        yield request.kind().equals("url-token")
            ? found.map(to -> Target.external(publish.apply(Path.of(to.path())) + to.suffix()))
            : found.map(to -> stylesheet(Path.of(to.path())));
      }
    };
  }

  /** Tries the text as it stands, then as a URL, and then as webpack's {@code ~package}. */
  private static Optional<Target> find(Import request, BuildContext build) {
    String specifier = request.specifier();
    return Stream.of(specifier, percentDecoded(specifier), specifier.replaceFirst("^~", ""))
        .distinct()
        .map(path -> new Import(path, request.importer(), request.folder(), request.kind()))
        .map(build::resolve)
        .flatMap(Optional::stream)
        .filter(target -> !target.external())
        .findFirst();
  }

  private static String percentDecoded(String url) {
    try {
      return URLDecoder.decode(url.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return url;
    }
  }

  private Target stylesheet(Path file) {
    if (FileKind.of(file.toString()) != FileKind.CSS_MODULE) {
      return Target.file(file, "");
    }
    String hash = OutputFile.digest(settings.relative(file).getBytes(StandardCharsets.UTF_8));
    Path alias =
        file.resolveSibling(FileKind.plainName(file) + "_" + hash.substring(0, 8) + ".css");
    log.renamed(alias, file);
    return Target.file(alias, "");
  }

  @Override
  public Optional<Content> load(Path path, String suffix) {
    if (path.equals(settings.madeUpEntry())) {
      return Optional.of(new Content(entry, "js"));
    }
    Path file = log.realFile(path);
    String text = log.read(file).orElse("");
    texts.put(file, text);
    return Optional.of(new Content(text, file.equals(path) ? "css" : "local-css"));
  }
}
