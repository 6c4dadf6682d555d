package dev.babelbridge.polyglot;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.internal.resolve.PercentEscapes;
import dev.babelbridge.internal.resolve.ResolveException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Gives each CommonJS module a {@code require} that asks our resolver. The engine's own knows no
 * {@code exports}, and cannot be told "./server" from "react-dom/server" by the paths that it
 * tries.
 *
 * <p>A script can reach a file system only by loading a file. So the question is the name of a file
 * that is on no disk, and the answer is its content.
 */
final class RequireHook {
  private static final String PREFIX = "babel-bridge$";
  private static final String SCRIPT = PREFIX + "require.js";
  private static final String QUESTION = PREFIX + "resolve-";
  private static final String JSON = ".json";
  private static final Pattern USES_REQUIRE = Pattern.compile("\\brequire\\b");

  /** What the resolver misses goes to the engine, which may have a replacement for it. */
  private static final String SOURCE =
      """
      module.exports = (original, folder) => {
        function find(id) {
          const name = encodeURIComponent(id).replaceAll('*', '%2A');
          const { path, code, message } = original(`${folder}/QUESTION${name}.json`);
          if (code) throw Object.assign(new Error(message), { code });
          return path;
        }
        function orEngine(call, id) {
          try {
            return call(id);
          } catch (error) {
            if (String(error?.message).includes(`module: '${id}'`)) error.code = 'MODULE_NOT_FOUND';
            throw error;
          }
        }
        const require = (id) => orEngine(original, find(id) ?? id);
        return Object.assign(require, original, {
          resolve: (id) => find(id) ?? orEngine(original.resolve, id),
        });
      };"""
          .replace("QUESTION", QUESTION);

  private final ModulePaths paths;
  private final String script;

  RequireHook(ModulePaths paths, Path cwd) {
    this.paths = paths;
    this.script = literal(cwd.resolve(SCRIPT));
  }

  /** Whether a path is one of the files that are on no disk. */
  static boolean owns(Path path) {
    return String.valueOf(path.getFileName()).startsWith(PREFIX);
  }

  /** The attributes of each of those. */
  static Map<String, Object> attributes() {
    FileTime never = FileTime.fromMillis(0);
    return Map.of(
        "isRegularFile",
        true,
        "isDirectory",
        false,
        "isSymbolicLink",
        false,
        "isOther",
        false,
        "size",
        0L,
        "lastModifiedTime",
        never,
        "lastAccessTime",
        never,
        "creationTime",
        never);
  }

  /** The content of a file that it {@link #owns}. */
  byte[] read(Path file) {
    String name = String.valueOf(file.getFileName());
    if (!name.startsWith(QUESTION) || !name.endsWith(JSON)) {
      return SOURCE.getBytes(UTF_8);
    }
    String specifier =
        PercentEscapes.decode(name.substring(QUESTION.length(), name.length() - JSON.length()));
    try {
      return Json.bytes(
          paths
              .resolve(specifier, file.resolveSibling(""))
              .map(found -> Map.of("path", slashed(found)))
              .orElse(Map.of()));
    } catch (ResolveException e) {
      return Json.bytes(Map.of("code", e.code(), "message", String.valueOf(e.getMessage())));
    }
  }

  /** An expression for the {@code require} of a folder. */
  String requireIn(Path folder) {
    return "require(" + script + ")(require, " + literal(folder) + ")";
  }

  /** A module with our {@code require} in place of the engine's. Its lines stay where they are. */
  byte[] hook(Path file, byte[] module) {
    String code = new String(module, UTF_8).replaceFirst("^\uFEFF?#!", "//");
    if (!USES_REQUIRE.matcher(code).find()) {
      return code.getBytes(UTF_8);
    }
    return "(function (require, exports, module, __filename, __dirname) {%s\n}).call(this, %s, exports, module, __filename, __dirname);"
        .formatted(code, requireIn(file.resolveSibling("")))
        .getBytes(UTF_8);
  }

  /**
   * A module that stands for another. The engine knows a module by the path that was written, and
   * would run it once for each. The getter keeps cycles working.
   */
  static byte[] forwardTo(Path file) {
    return ("Object.defineProperty(module, 'exports', { get: () => require("
            + literal(file)
            + ") });")
        .getBytes(UTF_8);
  }

  private static String literal(Path path) {
    return Json.write(slashed(path));
  }

  private static String slashed(Path path) {
    return path.toString().replace(path.getFileSystem().getSeparator(), "/");
  }
}
