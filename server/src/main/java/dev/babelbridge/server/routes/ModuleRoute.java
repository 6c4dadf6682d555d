package dev.babelbridge.server.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.build.SourceMaps;
import dev.babelbridge.server.compile.Compiler;
import dev.babelbridge.server.compile.Limits;
import dev.babelbridge.server.files.Roots;
import dev.babelbridge.server.http.Exchange;
import dev.babelbridge.server.http.HttpError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpStatus;

/** {@code GET /modules/<path>}: a source file, compiled for a browser to import. */
final class ModuleRoute {
  static final String PREFIX = "/modules/";

  private static final Pattern DOT_SEGMENT = Pattern.compile("(^|[/\\\\])\\.");

  /** Has preset-env leave imports and exports as they are, unless the config says otherwise. */
  private static final Map<String, Object> CALLER =
      Map.of(
          "name", "babel-bridge-server",
          "supportsStaticESM", true,
          "supportsDynamicImport", true,
          "supportsTopLevelAwait", true,
          "supportsExportNamespaceFrom", true);

  private final Compiler compiler;
  private final Roots roots;
  private final Limits limits;

  ModuleRoute(Compiler compiler, Roots roots, Limits limits) {
    this.compiler = compiler;
    this.roots = roots;
    this.limits = limits;
  }

  /** Serves the file with this name below the root, which is that of a script. */
  void serve(Exchange http, String name) throws IOException {
    String source = read(locate(name), name);
    Options options = compiler.optionsFor(name).sourceMaps(true).set("caller", CALLER).build();
    TransformResult result = compiler.transform(source, options);
    String code = result.ignored() ? source : withMap(result);
    Routes.noteCache(http, result);
    // Or another site's script tag could run the module, and see what it leaves behind.
    http.setHeader("Cross-Origin-Resource-Policy", "same-site");
    http.send(Routes.tagged(Exchange.SCRIPT, code.getBytes(UTF_8)), "no-cache");
  }

  /** The map is inline, so that it cannot belong to another version than the code does. */
  private static String withMap(TransformResult result) {
    return result.code()
        + result.sourceMap().map(map -> "\n" + SourceMaps.inline(map)).orElse("")
        + "\n";
  }

  /** The real path, which is held to the same rules as the name: a link must not get round them. */
  private Path locate(String name) {
    refuseDotfile(name, name);
    Path real;
    try {
      if (roots.home().getFileSystem().getPath(name).getRoot() != null) {
        throw forbidden(name, "it is not a path below the root");
      }
      real = SourceFiles.realPath(roots.home().resolve(name));
    } catch (InvalidPathException e) {
      throw HttpError.badRequest(HttpError.quote(name) + " is not a file name: " + e.getReason());
    }
    String inside =
        roots
            .below(real)
            .orElseThrow(() -> forbidden(name, "it lies outside the folders that may be read"))
            .toString();
    refuseDotfile(name, inside);
    if (!SourceFiles.isScript(inside)) {
      throw forbidden(name, "it is a link to something other than source");
    }
    return real;
  }

  private String read(Path file, String name) {
    if (!Files.isRegularFile(file)) {
      throw HttpError.about(HttpStatus.NOT_FOUND_404, name, "no such file");
    }
    try {
      if (Files.size(file) > limits.maxBody()) {
        String reason = "it is over the limit of " + limits.maxBody() + " bytes (--max-body)";
        throw HttpError.about(HttpStatus.PAYLOAD_TOO_LARGE_413, name, reason);
      }
      return SourceFiles.read(file);
    } catch (IOException e) {
      throw HttpError.about(HttpStatus.UNPROCESSABLE_ENTITY_422, name, SourceFiles.reason(e));
    }
  }

  private static void refuseDotfile(String name, String path) {
    if (DOT_SEGMENT.matcher(path).find()) {
      throw forbidden(name, "nothing is served whose name or folder starts with a dot");
    }
  }

  private static HttpError forbidden(String name, String reason) {
    return HttpError.about(HttpStatus.FORBIDDEN_403, name, reason);
  }
}
