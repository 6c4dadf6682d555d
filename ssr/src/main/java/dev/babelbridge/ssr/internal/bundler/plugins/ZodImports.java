package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Source;
import java.nio.file.Files;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Zod's {@code z} is its whole namespace again. esbuild keeps all of a namespace that is exported
 * so, which is 400 KB with the messages in every language, but shakes one that is imported
 * directly.
 */
record ZodImports(Link link) implements Plugin {
  private static final Pattern IMPORT =
      Pattern.compile("\\bimport\\s*(\\{\\s*z\\s*,?\\s*}|(?<=\\s)z(?=\\s))\\s*from\\s*(['\"])");

  @Override
  public Source transform(Source source) {
    if (!source.isScript() || !source.text().contains("zod") || !isVersion4()) {
      return source;
    }
    ScriptText script = new ScriptText(source);
    for (MatchResult found : script.find(IMPORT)) {
      if (script
          .literal(found.start(2))
          .filter(name -> name.matches("zod(/v4|/mini)?"))
          .isPresent()) {
        script.replace(found.start(1), found.end(1), "* as z ");
      }
    }
    return script.edited();
  }

  private boolean isVersion4() {
    return link.project()
        .installed("zod")
        .filter(home -> Files.isDirectory(home.resolve("v4")))
        .isPresent();
  }
}
