package dev.babelbridge.configs;

import static dev.babelbridge.Projects.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.ConfigItem;
import dev.babelbridge.Options;
import dev.babelbridge.Projects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where Node is no oracle: what is built in, and what is refused. */
class WithoutNodeTest {
  @TempDir static Path project;
  private static Babel babel;

  @BeforeAll
  static void start() {
    babel = Projects.babel(project).threads(1).noCache().build();
  }

  @AfterAll
  static void stop() {
    babel.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          spawns | require('child_process').execSync('true') | child_process.execSync
          writes | require('fs').writeFileSync(__dirname + '/x', '') | fs.writeFile
          opens | require('fs').openSync(__filename, 'w') | fs.open for writing
          threads | new (require('node:worker_threads').Worker)('x') | worker_threads.Worker
          native | require('./addon.node') | addon.node
          data | require('https').globalAgent.maxSockets | https.globalAgent
          host | require('os').hostname() | os.hostname
          wasm | WebAssembly.compile() | uses WebAssembly
          """)
  void whatIsNotOfferedFailsOnUseAndNamesThePlugin(String name, String use, String named) {
    String folder = "node_modules/babel-plugin-" + name;
    write(project, folder + "/addon.node", "");
    write(
        project,
        folder + "/index.js",
        "require('child_process'); module.exports = () => ({visitor: {Identifier() { %s; }}});"
            .formatted(use));
    Options options = Options.builder().plugin(name).build();
    assertThat(babel.transform("1;", options).code()).isEqualTo("1;");
    assertThatThrownBy(() -> babel.transform("a;", options))
        .isInstanceOf(BabelException.class)
        .hasMessageContainingAll("babel-plugin-" + name, named, "without Node");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          require('util').getSystemErrorName(-2) | util.getSystemErrorName
          require('util').inspect(Promise.resolve(1)) | util.inspect of a settled promise
          require('util').inspect(new Set([1]).keys()) | util.inspect of an iterator
          require('stream').Readable.toWeb() | stream.Readable.toWeb
          require('fs').statSync(__filename, {bigint: true}) | fs.stat with bigint
          process.memoryUsage() | process.memoryUsage
          new Blob([]) | uses Blob
          module.exports = async () => Function('return import("x")')() | eval or Function
          """)
  void aCallThatCannotBeAnsweredNamesItself(String use, String named) throws IOException {
    Path plugin = Files.writeString(Files.createTempFile(project, "uses", ".js"), use);
    assertThatThrownBy(
            () -> babel.transform("", Options.builder().plugin(plugin.toString()).build()))
        .hasMessageContainingAll(named, "without Node");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          calls | [...[import('./word.mjs')]][0] | word
          quotes | ({default: "import('x')"}) | import('x')
          """)
  void anImportCallIsToldFromTextInALargeFile(String name, String found, String expected) {
    write(project, "word.mjs", "export default 'word';");
    String plugin = "module.exports = async () => (console.log((await %s).default), {});";
    write(project, name + ".cjs", "// import(it)\n".repeat(2000) + plugin.formatted(found));
    Options options = Options.builder().plugin("./" + name + ".cjs").build();
    assertThat(babel.transform("", options).log()).containsExactly(expected);
  }

  @Test
  void theConsoleGroupsCountsAndDrawsTables() {
    write(
        project,
        "prints.js",
        """
        console.group('a'); console.count(); console.log(new Map([[1, 2]])); console.groupEnd();
        console.table([{x: 'y'}, 3]);
        module.exports = () => ({});""");
    assertThat(babel.transform("", Options.builder().plugin("./prints.js").build()).log())
        .containsExactly(
            "a",
            "  default: 1",
            "  Map(1) { 1 => 2 }",
            """
            ┌─────────┬─────┬────────┐
            │ (index) │ x   │ Values │
            ├─────────┼─────┼────────┤
            │ 0       │ 'y' │        │
            │ 1       │     │ 3      │
            └─────────┴─────┴────────┘""");
  }

  @Test
  void anOlderCoreJsCompatDecidesAndIsReadOnlyForUseBuiltIns(@TempDir Path other) {
    String folder = "node_modules/core-js-compat/";
    Path data = write(other, folder + "data.json", "{\"es.set\": {}}");
    write(other, folder + "entries.json", "{}");
    write(
        other,
        folder + "get-modules-list-for-target-version.js",
        "module.exports = () => ['es.set'];");
    Options.Builder modern = Options.builder().set("targets", "chrome 120");
    Options usage =
        modern.build().toBuilder()
            .preset("@babel/env", Map.of("useBuiltIns", "usage", "corejs", "3.20"))
            .build();
    try (Babel installed = Projects.babel(other).threads(1).build()) {
      assertThat(
              installed.transform("new Set()", modern.preset("@babel/env").build()).dependencies())
          .doesNotContain(data);
      var result = installed.transform("new Set()", usage);
      assertThat(result.code()).containsOnlyOnce("core-js").contains("es.set.js");
      assertThat(result.warnings()).isEmpty();
      assertThat(result.dependencies()).contains(data);
    }
  }

  @Test
  void aPluginWithoutADefaultExportIsNamed() {
    Path plugin = write(project, "named.mjs", "export const plugin = () => ({});");
    assertThatThrownBy(() -> babel.transform("", Options.builder().plugin("./named.mjs").build()))
        .hasMessageContainingAll("default export", plugin.getFileName().toString());
  }

  @Test
  void allThatBabelsPresetsInstallIsBuiltIn() throws IOException {
    List<String> names;
    try (Stream<Path> installed =
        Files.list(ProjectsFile.PACKAGES.resolve("babel7/node_modules/@babel"))) {
      names =
          installed
              .map(folder -> "@babel/" + folder.getFileName())
              .filter(name -> name.matches("@babel/(plugin-.*|preset-(?!modules).*)"))
              .toList();
    }
    assertThat(names).hasSizeGreaterThan(70);
    for (String name : names) {
      var type = name.contains("preset-") ? ConfigItem.Type.PRESET : ConfigItem.Type.PLUGIN;
      assertThat(babel.createConfigItem(type, name).file().orElseThrow().resolved())
          .isEqualTo("babel-bridge:" + name);
    }
  }

  @Test
  void theBrowserslistOfAnInstalledBabelAnswersQueries(@TempDir Path other) {
    write(other, "node_modules/@babel/core/package.json", "{\"version\": \"7.20.0\"}");
    write(other, "node_modules/@babel/helper-compilation-targets/package.json", "{}");
    write(other, "node_modules/browserslist/index.js", "module.exports = () => ['chrome 42'];");
    write(other, ".browserslistrc", "defaults");
    try (Babel installed = Projects.babel(other).threads(1).build()) {
      assertThat(installed.loadPartialConfig(Options.none()).options().asMap())
          .containsEntry("targets", Map.of("chrome", "42.0.0"));
    }
  }
}
