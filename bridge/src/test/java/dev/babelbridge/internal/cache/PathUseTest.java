package dev.babelbridge.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The readings of text that decide whether a result is bound to its path. */
class PathUseTest {
  private static Checkout at(String folder) {
    return new Checkout(Path.of(folder), Path.of(folder));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /ci/café 1 | x = "/ci/caf\\xE9 1/a.js"                                | true
          /ci/café 1 | file:///ci/caf%C3%A9%201                                 | true
          /ci/one    | %2Fci%2Fone%2Fa.js                                       | true
          /ci/one    | sourceMappingURL=data:application/json;base64,Ii9jaS9vbmUi | true
          /ci/one    | x = "/ci/one-more/a.js"                                  | false
          /app       | x = "/app/a.js"                                          | true
          /app       | import "./app/a.js"; import "lib/app"                    | false
          """)
  void findsTheCheckoutInOutput(String folder, String code, boolean found) {
    assertThat(PathMentions.inOutput(Map.of("code", List.of(code)), at(folder))).isEqualTo(found);
  }

  @ParameterizedTest
  @CsvSource({
    "/ci/one/src, true",
    "/ci/*/src, true",
    "../.., true",
    "../../one/x, true",
    ".., false",
    "../lib, false",
    "/static, false",
    "/, false",
    "../../other, false"
  })
  void findsTheCheckoutInInput(String path, boolean found) {
    assertThat(PathMentions.inInput("{a: \"" + path + "\"}", Path.of("/ci/one/src"), at("/ci/one")))
        .isEqualTo(found);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          module.exports = {presets: [['env', {modules: false}]]}        | false | false
          // resolve only: __dirname                                     | false | false
          x = {env: {test: {}}, plugins: [require.resolve('a')]}         | false | false
          x = {baseDir: __dirname, ignore: ['a', /node_modules/]}        | false | false
          x = {a: path.basename(process.cwd())}                          | true  | false
          x = {a: path.join(__dirname, 'src').length}                    | true  | false
          x = {a: import.meta.url}                                       | true  | false
          x = {a: module.filename}                                       | true  | false
          x = {overrides: [{test: /legacy/}]}                            | false | true
          x = {overrides: [{test(name) {}}]}                             | false | true
          x = {'only': ['a', (name) => name]}                            | false | true
          x = {a: 1, ignore}                                             | false | true
          x.exclude = patterns                                           | false | true
          """)
  void readsAConfig(String code, boolean seesPath, boolean matchesPaths) {
    assertThat(ConfigCode.seesPath(code)).isEqualTo(seesPath);
    assertThat(ConfigCode.matchesPaths(code)).isEqualTo(matchesPaths);
  }
}
