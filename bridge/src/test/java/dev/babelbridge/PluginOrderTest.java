package dev.babelbridge;

import static dev.babelbridge.Projects.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The media plugin before and after the npm plugins that real configs put beside it. */
class PluginOrderTest {
  private static final String MEDIA = "'transform-media-imports'";
  private static final String PACKAGES = "test-fixtures/projects/packages/babel7/node_modules";

  @TempDir static Path project;
  private static Babel babel;

  @BeforeAll
  static void start() throws IOException {
    Files.createSymbolicLink(project.resolve("node_modules"), Projects.CHECKOUT.resolve(PACKAGES));
    write(project, "src/art/logo.svg", "<svg width='4' height='2'/>");
    write(
        project,
        "paths.json",
        "{\"compilerOptions\": {\"baseUrl\": \".\", \"paths\": {\"@art/*\": [\"src/art/*\"]}}}");
    babel = Projects.babel(project).threads(1).noCache().build();
  }

  @AfterAll
  static void stop() {
    babel.close();
  }

  private static String compile(String code, String first, String second) {
    String json = "{'presets': ['@babel/react'], 'plugins': [%s, %s]}".formatted(first, second);
    Options.Builder options = Options.builder().json(json.replace('\'', '"'));
    return babel.transform(code, options.filename("src/main.js").build()).code();
  }

  @Test
  void theFirstOfTwoPluginsTakesAnSvg() {
    String code = "import Logo from './art/logo.svg'; export default Logo;";
    String inline = "['inline-react-svg', {'svgo': false}]";
    assertThat(compile(code, inline, MEDIA)).contains("var Logo = function Logo(");
    assertThat(compile(code, MEDIA, inline)).contains("const Logo = {");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "['module-resolver', {'alias': {'@art': './src/art'}}]",
        "['tsconfig-paths', {'tsconfig': 'paths.json'}]"
      })
  void anotherPluginsAliasHoldsInEitherOrder(String resolver) {
    String code =
        """
        export const early = logo.src;
        import logo from '@art/logo.svg';
        export {src as passedOn} from '@art/logo.svg';
        export const required = require('@art/logo.svg').src;
        export const promised = import('@art/logo.svg').then((file) => file.src);
        """;
    for (String compiled :
        new String[] {compile(code, resolver, MEDIA), compile(code, MEDIA, resolver)}) {
      assertThat(Modules.exportsOf(compiled).values()).hasSize(4).containsOnly("/src/art/logo.svg");
    }
  }
}
