package dev.babelbridge.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Stamp;
import dev.babelbridge.internal.files.Text;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** {@code GET /modules/<path>}: a source file, compiled for a browser to import. */
final class ModuleRoute {
  static final String PREFIX = "/modules/";

  private static final Pattern SOURCE = Pattern.compile("(?is).*\\.([cm]?[jt]s|[jt]sx|es6?)");
  private static final Pattern DOT_SEGMENT = Pattern.compile("(^|[/\\\\])\\.");

  /**
   * Has preset-env leave imports and exports as they are, unless the config says otherwise. Sorted,
   * so that every replica makes the same cache key of it.
   */
  private static final Map<String, Object> CALLER =
      new TreeMap<>(
          Map.of(
              "name", "babel-bridge-server",
              "supportsStaticESM", true,
              "supportsDynamicImport", true,
              "supportsTopLevelAwait", true,
              "supportsExportNamespaceFrom", true));

  private final Compiler compiler;
  private final Roots roots;
  private final Limits limits;

  ModuleRoute(Compiler compiler, Roots roots, Limits limits) {
    this.compiler = compiler;
    this.roots = roots;
    this.limits = limits;
  }

  static boolean isSource(String path) {
    return SOURCE.matcher(path).matches();
  }

  /** Serves the file with this name below the root, which {@link #isSource}. */
  void serve(Context http, String name) throws IOException {
    String source = read(locate(name), name);
    Options options = compiler.optionsFor(name).sourceMaps(true).set("caller", CALLER).build();
    TransformResult result = compiler.transform(source, options);
    String code = result.ignored() ? source : withMap(result);
    Answers.noteCache(http, result);
    // Or another site's script tag could run the module, and see what it leaves behind.
    http.header("Cross-Origin-Resource-Policy", "same-site");
    Answers.sendTagged(http, Answers.SCRIPT, code.getBytes(UTF_8));
  }

  /** The map is inline, so that it cannot belong to another version than the code does. */
  private static String withMap(TransformResult result) {
    return result.code()
        + result
            .sourceMap()
            .map(map -> Base64.getEncoder().encodeToString(map.getBytes(UTF_8)))
            .map(map -> "\n//# sourceMappingURL=data:application/json;charset=utf-8;base64," + map)
            .orElse("")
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
      real = Disk.realPath(roots.home().resolve(name));
    } catch (InvalidPathException e) {
      throw Rejection.badRequest(Rejection.quote(name) + " is not a file name: " + e.getReason());
    }
    String inside =
        roots
            .below(real)
            .orElseThrow(() -> forbidden(name, "it lies outside the folders that may be read"))
            .toString();
    refuseDotfile(name, inside);
    if (!isSource(inside)) {
      throw forbidden(name, "it is a link to something other than source");
    }
    return real;
  }

  private String read(Path file, String name) {
    if (Disk.kind(file) != Kind.FILE) {
      throw Rejection.about(HttpStatus.NOT_FOUND, name, "no such file");
    }
    try {
      if (Stamp.of(file).size() > limits.maxBody()) {
        String reason = "it is over the limit of " + limits.maxBody() + " bytes (--max-body)";
        throw Rejection.about(HttpStatus.CONTENT_TOO_LARGE, name, reason);
      }
      return Text.decode(Disk.read(file));
    } catch (IOException e) {
      throw Rejection.about(HttpStatus.UNPROCESSABLE_CONTENT, name, Disk.reason(e));
    }
  }

  private static void refuseDotfile(String name, String path) {
    if (DOT_SEGMENT.matcher(path).find()) {
      throw forbidden(name, "nothing is served whose name or folder starts with a dot");
    }
  }

  private static Rejection forbidden(String name, String reason) {
    return Rejection.about(HttpStatus.FORBIDDEN, name, reason);
  }
}
