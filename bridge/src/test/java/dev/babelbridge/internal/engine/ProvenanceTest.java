package dev.babelbridge.internal.engine;

import static dev.babelbridge.Projects.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reply says whether any code but the jar's had a part in it. */
class ProvenanceTest {
  @TempDir static Path project;
  private static Workspace workspace;
  private static Pool pool;

  @BeforeAll
  static void start() {
    write(project, "own.js", "module.exports = () => ({});");
    workspace = new Workspace(project, Map.of(), List.of());
    pool = new Pool(workspace, 7, 1);
  }

  @AfterAll
  static void stop() {
    pool.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          file | true | {plugins: ['./own.js']}
          bundled | false | {presets: ['@babel/react'], plugins: [require('@babel/plugin-syntax-flow')]}
          preset | true | {presets: [() => ({})]}
          unused | false | {env: {test: {plugins: ['./own.js']}}, ignore: [/none/]}
          option | true | {shouldPrintComment: () => true}
          nested | true | {plugins: [['@babel/syntax-jsx', {a: [() => 1]}]]}
          """)
  void anyOtherCodeIsForeignOnEveryCall(String name, boolean foreign, String config)
      throws EngineFailure {
    Path file = write(project, name + ".cjs", "module.exports = " + config);
    String request = Json.write(List.of("transform", "a.js", Map.of("configFile", file)));
    for (int call = 0; call < 2; call++) {
      Job job = new Job(request, "a", "", "", new Reads(workspace), Duration.ofMinutes(2), () -> 0);
      Fields reply = Fields.parse(pool.run(job));
      assertThat(reply.string("code")).isEqualTo("a;");
      assertThat(reply.flag("foreign")).isEqualTo(foreign);
    }
  }
}
