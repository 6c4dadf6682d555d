package dev.babelbridge;

import static dev.babelbridge.BabelTest.failure;
import static dev.babelbridge.Projects.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.json.Fields;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Configs as Java objects, changed and passed back. */
class PartialConfigTest {
  private static final Options FILE = Options.builder().filename("src/a.ts").build();
  private static final Map<Integer, Babel> BABELS = new HashMap<>();
  @TempDir static Path project;

  @BeforeAll
  static void start() {
    write(project, "package.json", "{}");
    write(project, ".babelignore", "vendor\n");
    write(project, "base.json", "{\"comments\": false}");
    write(
        project,
        "suffix.cjs",
        "module.exports = (_, {text, change = (s) => s}) => ({name: 'suffix', visitor: {Identifier(p) { p.node.name = change(p.node.name + text); }}});");
    write(
        project,
        "babel.config.js",
        """
        const mark = (_, {text}) => ({visitor: {NumericLiteral(p) { p.node.value += text.length; p.node.extra = null; }}});
        module.exports = {
          presets: ['@babel/preset-typescript'],
          plugins: [[mark, {text: 'a'}], ['./suffix.cjs', {text: '_root', change: (s) => s.toUpperCase()}, 'upper']],
        };
        """);
    write(
        project,
        "src/.babelrc",
        "{extends: '../base.json', plugins: [['../suffix.cjs', {text: '_rc'}], ['@babel/transform-literals', false]]}");
    for (int major : List.of(7, 8)) {
      BABELS.put(major, Projects.babel(project).babelVersion(major).build());
    }
  }

  @AfterAll
  static void stop() {
    BABELS.values().forEach(Babel::close);
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 8})
  void saysWhereEachPartCameFrom(int major) {
    PartialConfig config = BABELS.get(major).loadPartialConfig(FILE);
    assertThat(config.hasFilesystemConfig()).isTrue();
    assertThat(config.config()).hasValue(project.resolve("babel.config.js"));
    assertThat(config.babelrc()).hasValue(project.resolve("src/.babelrc"));
    assertThat(config.babelignore()).hasValue(project.resolve(".babelignore"));
    assertThat(config.files())
        .contains(project.resolve("base.json"), project.resolve("src/.babelrc"));
    assertThat(config.options().asMap())
        .containsEntry("comments", false)
        .containsEntry("envName", "development");

    List<ConfigItem> plugins = config.plugins();
    assertThat(plugins.get(0).file()).isEmpty();
    assertThat(plugins.get(1).name()).hasValue("upper");
    assertThat(plugins.get(1).options().get("change")).hasToString("[Function: change]");
    assertThat(plugins.get(2).options()).isEqualTo(Map.of("text", "_rc"));
    assertThat(plugins.get(2).dirname()).isEqualTo(project.resolve("src"));
    assertThat(plugins.get(2).file())
        .hasValue(new ConfigItem.File("../suffix.cjs", project.resolve("suffix.cjs").toString()));
    assertThat(plugins.get(3).disabled()).isTrue();
    assertThat(config.presets().get(0).file().orElseThrow().request())
        .isEqualTo("@babel/preset-typescript");
    assertThat(Fields.parse(config.toJson()).flag("hasFilesystemConfig")).isTrue();
    assertThat(config.toJson()).doesNotContain("$babelBridge");
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 8})
  void itemsCanBeChangedAndPassedBack(int major) {
    Babel babel = BABELS.get(major);
    String code = "x! = 1; // gone";
    PartialConfig config = babel.loadPartialConfig(FILE);
    assertThat(babel.transform(code, config.options()).code())
        .isEqualTo(babel.transform(code, FILE).code())
        .containsIgnoringCase("X_ROOT_rc")
        .endsWith(" = 2;");

    List<ConfigItem> plugins = new ArrayList<>(config.plugins());
    plugins.set(0, plugins.get(0).withOptions(Map.of("text", "four")));
    Map<String, Object> upper = new HashMap<>(plugins.get(1).options());
    upper.put("text", "_new");
    plugins.set(1, plugins.get(1).withOptions(upper));
    plugins.remove(2);
    plugins.add(
        babel.createConfigItem(ConfigItem.Type.PLUGIN, "./suffix.cjs", Map.of("text", "_added")));
    assertThat(
            babel.transform("x = 1", config.options().toBuilder().plugins(plugins).build()).code())
        .isEqualTo("X_NEW_added = 5;");
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 8})
  void loadOptionsExpandsPresets(int major) {
    Babel babel = BABELS.get(major);
    PartialConfig full = babel.loadOptions(FILE);
    assertThat(full.presets()).isEmpty();
    assertThat(full.plugins())
        .extracting(item -> item.name().orElseThrow())
        .contains("suffix", "transform-typescript");
    assertThat(babel.transform("let x: T = 1", full.options()).code())
        .isEqualTo("let X_ROOT_rc = 2;");
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 8})
  void anItemsValueStandsForItsPluginOrPreset(int major) {
    Babel babel = BABELS.get(major);
    PartialConfig config = babel.loadPartialConfig(FILE);
    List<ConfigItem> plugins = config.plugins();
    assertThat(plugins.get(1).value())
        .isEqualTo(plugins.get(2).value())
        .isNotEqualTo(plugins.get(0).value());
    Options options =
        Options.builder()
            .filename("b.ts")
            .noConfigFile()
            .plugin(plugins.get(0).value(), Map.of("text", "four"))
            .plugin(plugins.get(1).value(), Map.of("text", "_again"))
            .preset(config.presets().get(0).value())
            .build();
    assertThat(babel.transform("x! = 1", options).code()).containsPattern("x(_again)+ = 5;");
  }

  @Test
  void anIgnoredFileSaysSo() {
    Options vendored = Options.builder().filename("vendor/a.js").build();
    PartialConfig config = BABELS.get(7).loadPartialConfig(vendored);
    assertThat(config.ignored()).isTrue();
    assertThat(config.plugins()).isEmpty();
    assertThat(BABELS.get(7).loadOptions(vendored).ignored()).isTrue();
    assertThat(BABELS.get(7).transform("a", config.options()).ignored()).isTrue();
  }

  @Test
  void aMissingItemIsAnError() {
    assertThat(failure(() -> BABELS.get(7).createConfigItem(ConfigItem.Type.PRESET, "nonesuch")))
        .hasMessageContaining("babel-preset-nonesuch");
  }
}
