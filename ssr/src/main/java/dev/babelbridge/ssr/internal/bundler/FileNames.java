package dev.babelbridge.ssr.internal.bundler;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads and matches the names of files. */
public final class FileNames {
  private FileNames() {}

  /** A filter for the paths with one of these extensions, such as {@code js|ts}, in any case. */
  public static String ending(String extensions) {
    return "\\.(?i:" + extensions + ")$";
  }

  /** A filter for exactly this text. */
  public static String quoted(String text) {
    return text.replaceAll("[\\\\.+*?()|\\[\\]{}^$]", "\\\\$0");
  }

  /**
   * A filter for all files but those of packages, of which there may be thousands. Go's regular
   * expressions have no lookahead, so "not node_modules" is spelled out.
   */
  static String outsidePackages(Path project) {
    String word = "node_modules";
    List<String> others = new ArrayList<>(List.of(word + "[^\\\\/]+"));
    for (int length = 0; length < word.length(); length++) {
      others.add(word.substring(0, length) + "([^\\\\/" + word.charAt(length) + "][^\\\\/]*)?");
    }
    String name = "(" + String.join("|", others) + ")";
    return "^(" + quoted(project.toString()) + "|" + name + ")([\\\\/]" + name + ")*$";
  }

  /** With its dot and in lower case, or empty. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot).toLowerCase(Locale.ROOT);
  }

  /** A file's name up to its first dot, in characters that need no escape in a URL or in CSS. */
  public static String plainName(Path file) {
    String name = String.valueOf(file.getFileName()).split("\\.", -1)[0];
    return name.substring(0, Math.min(name.length(), 60)).replaceAll("[^\\w-]", "_");
  }

  /** The name of esbuild's loader for a script of the project's. Any JavaScript may hold JSX. */
  public static Optional<String> scriptLoader(Path file) {
    return Optional.ofNullable(
        switch (extension(file)) {
          case ".js", ".jsx", ".mjs", ".cjs", "" -> "jsx";
          case ".ts", ".mts", ".cts" -> "ts";
          case ".tsx" -> "tsx";
          default -> null;
        });
  }
}
