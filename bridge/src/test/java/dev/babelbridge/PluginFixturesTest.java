package dev.babelbridge;

import static dev.babelbridge.BabelTest.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs test-fixtures/plugin, whose README gives the layout. */
class PluginFixturesTest {
  /** Each module format once, and each preset for syntax once. */
  private static final Map<String, String> PRESETS =
      Map.of(
          "commonjs", "\"@babel/react\"",
          "amd", "\"@babel/flow\"",
          "umd", "[\"@babel/typescript\", {\"ignoreExtensions\": true}]",
          "systemjs", "\"@babel/react\"");

  private static final String SAID_BY_ENV_FOR_UMD = "Dynamic import can only be transformed";

  @TempDir Path root;

  private record Fixture(Path folder, Fields expected, List<Path> filesBefore) {
    Path input() {
      return folder.resolve(expected.optionalString("input").orElse("input.js"));
    }

    Options.Builder options() {
      return Options.builder().set("cwd", folder.toString());
    }
  }

  @TestFactory
  Stream<DynamicTest> babel7() throws IOException {
    return tests(7);
  }

  @TestFactory
  Stream<DynamicTest> babel8() throws IOException {
    return tests(8);
  }

  private Stream<DynamicTest> tests(int major) throws IOException {
    Babel babel = Projects.babel(root).babelVersion(major).noCache().build();
    List<DynamicTest> tests = new ArrayList<>();
    for (Path file : filesIn(Projects.copy("plugin", root))) {
      if (!file.endsWith("fixture.json")) {
        continue;
      }
      Fixture fixture = prepare(file);
      Path name = root.relativize(fixture.folder());
      tests.add(dynamicTest(name.toString(), () -> check(babel, fixture, fixture.options())));
      if (name.startsWith("forms")) {
        tests.add(dynamicTest(name + " in turn", () -> check(babel, fixture, inTurn(fixture))));
        PRESETS.forEach(
            (modules, other) -> {
              String json =
                  """
                  {"presets": [["@babel/env", {"targets": "ie 11", "modules": "%s"}], %s]}
                  """
                      .formatted(modules, other);
              tests.add(
                  dynamicTest(
                      name + " as " + modules,
                      () -> check(babel, fixture, fixture.options().json(json))));
            });
      }
    }
    assertThat(tests).hasSizeGreaterThan(100);
    return tests.stream().onClose(babel::close);
  }

  /**
   * With a plugin ahead that looks at every statement, the media plugin converts one use at a time.
   */
  private Options.Builder inTurn(Fixture fixture) throws IOException {
    Path watcher =
        Projects.write(root, "watcher.cjs", "module.exports = () => ({visitor: {Statement() {}}})");
    Fields config = Fields.parse(Files.readString(fixture.folder().resolve(".babelrc")));
    List<Object> plugins = new ArrayList<>(List.of(watcher));
    plugins.addAll((List<?>) config.map().get("plugins"));
    return fixture.options().json(Json.write(Map.of("babelrc", false, "plugins", plugins)));
  }

  private static Fixture prepare(Path description) throws IOException {
    Path folder = description.getParent();
    Fields expected = Fields.parse(Files.readString(description));
    if (Files.exists(folder.resolve("modules"))) {
      Files.move(folder.resolve("modules"), folder.resolve("node_modules"));
    }
    if (!Files.exists(folder.resolve(".babelrc"))) {
      Projects.write(folder, ".babelrc", "{\"plugins\": [\"transform-media-imports\"]}");
    }
    expected
        .optionalObject("media")
        .map(Fields::map)
        .orElse(Map.of("a.png", "made/png-rgba.png"))
        .forEach((name, source) -> Projects.copy("media/" + source, folder.resolve(name)));
    return new Fixture(folder, expected, filesIn(folder));
  }

  private static void check(Babel babel, Fixture fixture, Options.Builder options)
      throws IOException {
    Fields expected = fixture.expected();
    if (expected.map().containsKey("error")) {
      Fields wanted = expected.optionalObject("error").orElseThrow();
      BabelException error = failure(() -> babel.transformFile(fixture.input(), options.build()));
      assertThat(error.reason()).contains(wanted.strings("says"));
      assertThat(error.file()).contains(fixture.input());
      assertThat(error.line()).hasValue(wanted.number("line").intValue());
      assertThat(error.column()).hasValue(wanted.number("column").intValue());
      assertThat(error.codeFrame().orElseThrow()).contains("> " + wanted.number("line") + " |");
    } else {
      checkResult(babel.transformFile(fixture.input(), options.build()), expected);
    }
    if (expected.map().containsKey("written")) {
      checkWritten(fixture, expected.optionalObject("written").orElseThrow().map());
    }
  }

  private static void checkResult(TransformResult result, Fields expected) {
    assertThat(Modules.exportsOf(result.code()))
        .as(result.code())
        .isEqualTo(expected.optionalObject("exports").orElseThrow().map());
    List<String> warnings = expected.strings("warnings");
    assertThat(result.warnings())
        .filteredOn(warning -> !warning.startsWith(SAID_BY_ENV_FOR_UMD))
        .zipSatisfy(warnings, (warning, part) -> assertThat(warning).contains(part));
    if (expected.map().containsKey("contains")) {
      assertThat(result.code()).containsSubsequence(expected.strings("contains"));
    }
    if (expected.map().containsKey("used")) {
      assertThat(result.media().stream().map(MediaAsset::pathname))
          .isEqualTo(expected.strings("used"));
    }
  }

  private static void checkWritten(Fixture fixture, Map<String, Object> copies) throws IOException {
    Path folder = fixture.folder();
    List<Path> added = new ArrayList<>(filesIn(folder));
    added.removeAll(fixture.filesBefore());
    assertThat(added).hasSameElementsAs(copies.keySet().stream().map(folder::resolve).toList());
    copies.forEach(
        (copy, source) ->
            assertThat(folder.resolve(copy))
                .hasSameBinaryContentAs(folder.resolve(source.toString())));
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
