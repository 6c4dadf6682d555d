package dev.babelbridge.polyglot;

import static org.assertj.core.api.Assertions.assertThat;

import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class EnginesTest {
  @Test
  void theApplicationsPropertiesReachNeitherEngineNorContext() {
    System.setProperty("polyglot.js.ecmascript-version", "5");
    System.setProperty("polyglot.js.strict", "true");
    try (Engine engine = Engines.newBuilder().build();
        Context context = Context.newBuilder("js").engine(engine).build()) {
      assertThat(context.eval("js", "undeclared = () => 2 ** 3; undeclared()").asInt())
          .isEqualTo(8);
    } finally {
      System.clearProperty("polyglot.js.ecmascript-version");
      System.clearProperty("polyglot.js.strict");
    }
  }
}
