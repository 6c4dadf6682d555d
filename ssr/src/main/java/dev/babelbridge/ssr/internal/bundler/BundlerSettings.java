package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.Options;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a bundle is made from.
 *
 * @param project a real path, as are all that esbuild reports
 * @param variables the environment variables that the user named
 * @param baseUrl what stands before {@code assets/} in a URL, ending in a slash
 * @param encoding of the sources that are not Unicode
 */
public record BundlerSettings(
    Path project,
    Path server,
    @Nullable Path client,
    boolean development,
    Map<String, String> variables,
    String baseUrl,
    Options options,
    Charset encoding) {

  /** The value of {@code NODE_ENV}. */
  public static String mode(boolean development) {
    return development ? "development" : "production";
  }

  String mode() {
    return mode(development);
  }

  /** A file's path from the project, with slashes on every system. */
  String relative(Path file) {
    boolean sameDrive = Objects.equals(file.getRoot(), project.getRoot());
    return (sameDrive ? project.relativize(file) : file)
        .toString()
        .replace(File.separatorChar, '/');
  }

  /** The folder whose files are served as they are. */
  Path publicFolder() {
    return project.resolve("public");
  }

  /** Names the module that a build starts from, which is made up and never on disk. */
  Path madeUpEntry() {
    return project.resolve(".babel-bridge-entry.js");
  }

  /** The {@code NAME} of the last {@code node_modules/NAME} on the way to a file. */
  Optional<Path> packageOf(Path file) {
    for (Path folder = file.getParent();
        folder != null && !folder.equals(project);
        folder = folder.getParent()) {
      if (folder.endsWith("node_modules")) {
        Path below = folder.relativize(file);
        int names = below.toString().startsWith("@") && below.getNameCount() > 1 ? 2 : 1;
        return Optional.of(folder.resolve(below.subpath(0, names)));
      }
    }
    return Optional.empty();
  }
}
