package dev.babelbridge.ssr.internal.esbuild;

import java.nio.file.Path;

/**
 * Where an import leads.
 *
 * @param path a file, a made module's name, or the text to leave in the output for an external one
 * @param suffix the specifier's query or fragment
 */
public record Target(Kind kind, String path, String suffix, boolean sideEffects) {
  /** In esbuild's messages and graph, a made module's name follows this and a colon. */
  public static final String NAMESPACE = "babel-bridge";

  /** Who gives the content. */
  public enum Kind {
    FILE,
    MADE,
    EXTERNAL
  }

  /** esbuild applies no tsconfig to a file that it has not looked up itself. */
  public static Target file(Path file, String suffix) {
    return new Target(Kind.FILE, file.toString(), suffix, true);
  }

  /** A module that {@link Hooks#load} always sees. Its name is a path from the project's folder. */
  public static Target made(String name, String suffix) {
    return new Target(Kind.MADE, name, suffix, true);
  }

  public static Target external(String text) {
    return new Target(Kind.EXTERNAL, text, "", true);
  }

  public boolean external() {
    return kind == Kind.EXTERNAL;
  }

  /** The same, but left out if nothing of it is used. */
  public Target withoutSideEffects() {
    return new Target(kind, path, suffix, false);
  }
}
