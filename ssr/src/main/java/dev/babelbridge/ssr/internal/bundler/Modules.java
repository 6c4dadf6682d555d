package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.ssr.internal.esbuild.BuildContext;
import dev.babelbridge.ssr.internal.esbuild.Plugin.Content;
import dev.babelbridge.ssr.internal.esbuild.Plugin.Import;
import dev.babelbridge.ssr.internal.esbuild.Plugin.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns each file that a script imports into a module, the same for both sides. Thread-safe. */
final class Modules {
  private final BundlerSettings settings;
  private final SourceCompiler compiler;
  private final Styles styles;
  private final PublicFiles publicFiles;
  private final BuildLog log;

  Modules(
      BundlerSettings settings,
      SourceCompiler compiler,
      Styles styles,
      PublicFiles publicFiles,
      BuildLog log) {
    this.settings = settings;
    this.compiler = compiler;
    this.styles = styles;
    this.publicFiles = publicFiles;
    this.log = log;
  }

  /**
   * The paths that {@link #load} is to see: all but the scripts of packages, of which there may be
   * thousands. Go's regular expressions have no lookahead, so "not node_modules" is spelled out.
   */
  static String filter(Path project) {
    String word = "node_modules";
    List<String> others = new ArrayList<>(List.of(word + "[^\\\\/]+"));
    for (int length = 0; length < word.length(); length++) {
      others.add(word.substring(0, length) + "([^\\\\/" + word.charAt(length) + "][^\\\\/]*)?");
    }
    String name = "(" + String.join("|", others) + ")";
    String own = "^(" + quoted(project.toString()) + "|" + name + ")([\\\\/]" + name + ")*$";
    return Stream.of(FileKind.CSS, FileKind.MEDIA, FileKind.ASSET, FileKind.PREPROCESSED_CSS)
        .map(FileKind::ending)
        .collect(Collectors.joining("|", own + "|", ""));
  }

  /** A regular expression of Go's for exactly this text. */
  static String quoted(String text) {
    return text.replaceAll("[\\\\.+*?()|\\[\\]{}^$]", "\\\\$0");
  }

  Optional<Content> load(Path file, String suffix) {
    FileKind kind = FileKind.of(file.toString());
    boolean css = kind == FileKind.CSS || kind == FileKind.CSS_MODULE;
    if (suffix.equals("?raw")) {
      return Optional.of(Js.exporting(log.read(file).orElse("")));
    }
    if (suffix.equals("?url")) {
      return Optional.of(Js.exporting(css ? styles.publishAlone(file) : urlOf(file)));
    }
    if (suffix.equals("?inline") && css) {
      return Optional.of(Js.exporting(styles.inline(file)));
    }
    if (suffix.matches("\\?(react|worker|sharedworker|inline)(&.*)?")) {
      return refuse(file, "imports with " + suffix + " are not supported: use ?url or ?raw");
    }
    return switch (kind) {
      case SCRIPT -> Optional.of(compiler.script(file));
      case JSON -> Optional.of(new Content(log.read(file).orElse("{}"), "json"));
      case CSS_MODULE -> Optional.of(styles.classNames(file));
      case CSS -> Optional.of(new Content("", "empty"));
      case MEDIA -> Optional.of(compiler.media(file));
      case ASSET -> Optional.of(Js.exporting(urlOf(file)));
      case PREPROCESSED_CSS ->
          refuse(
              file, "Sass, Less and Stylus are not compiled: compile it first, and import the CSS");
      case OTHER ->
          FileKind.extension(file).isEmpty()
              ? Optional.empty()
              : refuse(file, "a file of this type can be imported only with ?url or ?raw");
    };
  }

  private String urlOf(Path file) {
    return publicFiles.url(publicFiles.addCopy(file));
  }

  private Optional<Content> refuse(Path file, String reason) {
    log.dependsOn(List.of(file));
    log.fail(Problems.of(file, reason));
    return Optional.of(Js.emptyModule());
  }

  /** The specifiers that {@link #resolve} is to see. */
  static String resolveFilter() {
    return "^/|" + FileKind.MEDIA.ending();
  }

  /** A package that imports an image expects its URL. A path from the root is one in public/. */
  Optional<Target> resolve(Import request, BuildContext build) {
    String specifier = request.specifier();
    if (settings.packageOf(Path.of(request.importer())).isPresent()) {
      return FileKind.of(specifier) == FileKind.MEDIA
          ? build
              .resolve(request)
              .map(to -> to.external() ? to : Target.file(Path.of(to.path()), "?url"))
          : Optional.empty();
    }
    if (!specifier.matches("/[^/].*")) {
      return Optional.empty();
    }
    return Stream.of("./public", ".")
        .map(
            from -> new Import(from + specifier, "", settings.project().toString(), request.kind()))
        .map(build::resolve)
        .flatMap(Optional::stream)
        .findFirst();
  }
}
