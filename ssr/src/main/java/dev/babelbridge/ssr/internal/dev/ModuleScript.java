package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * A script with the definitions of some modules, as the members of an object between two texts.
 *
 * @param head ends with the brace that opens the object
 */
record ModuleScript(String head, Collection<Module> modules, String tail) {
  String code() {
    StringBuilder code = new StringBuilder(head).append('\n');
    for (Module module : modules) {
      code.append(Json.write(module.id())).append(": ").append(module.definition()).append(",\n");
    }
    return code.append(tail).append('\n').toString();
  }

  /**
   * An index map, which has each module's own map at its line.
   *
   * @param sourceRoot what stands before the paths from the project's folder
   */
  String map(String sourceRoot) {
    StringJoiner sections = new StringJoiner(",\n", "{\"version\":3,\"sections\":[\n", "]}");
    int line = newlines(head) + 1;
    for (Module module : modules) {
      if (!module.map().isEmpty()) {
        String map = "{\"sourceRoot\":" + Json.write(sourceRoot) + "," + module.map().substring(1);
        sections.add("{\"offset\":{\"line\":" + (line + 1) + ",\"column\":0},\"map\":" + map + "}");
      }
      line += newlines(module.definition()) + 1;
    }
    return sections.toString();
  }

  private static int newlines(String text) {
    return (int) text.chars().filter(c -> c == '\n').count();
  }

  /** One of the scripts that pack.js has put into the jar. */
  static String resource(String name) {
    try (InputStream in = ModuleScript.class.getResourceAsStream("js/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
