package dev.babelbridge;

import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;

/** Runs compiled code, in a context that has nothing to do with Babel's. */
final class Modules {
  private static final Pattern ES_MODULE = Pattern.compile("(?m)^(export|import)[ {]");
  private static final Context CONTEXT =
      Context.newBuilder("js")
          .allowHostAccess(HostAccess.ALL)
          .option("engine.WarnInterpreterOnly", "false")
          .option("js.esm-eval-returns-exports", "true")
          .build();
  private static final Value RUNNER = runner();
  private static int count;

  private Modules() {}

  /** All that the code exports, as JSON values. */
  static synchronized Map<String, Object> exportsOf(String code) {
    Value promise =
        ES_MODULE.matcher(code).find()
            ? RUNNER.invokeMember(
                "describe",
                CONTEXT.eval(Source.newBuilder("js", code, count++ + ".mjs").buildLiteral()))
            : RUNNER.invokeMember("runScript", code);
    List<String> settled = new ArrayList<>();
    Consumer<Object> keep = value -> settled.add(String.valueOf(value));
    promise.invokeMember("then", keep, keep);
    return Fields.parse(settled.get(0)).map();
  }

  private static Value runner() {
    try {
      return CONTEXT.eval(
          Source.newBuilder("js", Modules.class.getResource("run-module.js"))
              .mimeType("application/javascript+module")
              .build());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
