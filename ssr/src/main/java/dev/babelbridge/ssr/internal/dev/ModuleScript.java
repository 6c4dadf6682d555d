package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Resources;
import java.util.Collection;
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
    return Resources.text(ModuleScript.class, "js/" + name);
  }
}
