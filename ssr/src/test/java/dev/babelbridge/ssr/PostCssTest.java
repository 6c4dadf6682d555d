package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.engine.SharedEngine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostCssTest {
  private static final String PAINT =
      """
      module.exports = ({ colour = 'red' } = {}) => ({
        postcssPlugin: 'paint',
        Declaration(node, { result }) {
          if (node.value === 'paint') node.value = colour;
          if (node.value === 'faded') node.warn(result, 'this has faded');
          if (node.value === 'wet') throw node.error('this is wet');
        },
      });
      module.exports.postcss = true;
      """;

  @TempDir Path folder;

  @Test
  void runsTailwind3AndAutoprefixerAndFollowsTheirContent() throws Exception {
    try (StyledProject app = new StyledProject(folder, "app", "postcss", "autoprefixer")) {
      Files.createSymbolicLink(
          app.files.prepare("node_modules/tailwindcss"),
          SourceProject.PACKAGES.resolve("tailwindcss-3"));
      app.write(
              "postcss.config.js", "export default {plugins: {tailwindcss: {}, autoprefixer: {}}}")
          .write(".browserslistrc", "firefox 60")
          .write(
              // CommonJS with an import, in a package of ES modules, as Tailwind's loader allows.
              "tailwind.config.js",
              """
              import colors from './colours';
              module.exports = { content: ['./pages/**/*.html'], theme: { colors } };
              """)
          .write("colours.ts", "export default { a: 'tan' as string };")
          .write("pages/a.html", "select-none bg-a")
          .write("src/app.css", "@import './parts.css';\n@tailwind utilities;")
          .write("src/parts.css", "@layer utilities { .own { @apply flex } }")
          .importing("app.css");

      assertThat(app.css())
          .contains("-moz-user-select:none", "background-color:rgb(210 180 140")
          .doesNotContain(".own");
      long contexts = SharedEngine.contextsStarted();
      app.write("pages/a.html", "bg-a").write("pages/deep/b.html", "own");

      assertThat(app.css()).contains(".own{display:flex}").doesNotContain("select");
      assertThat(SharedEngine.contextsStarted()).isEqualTo(contexts);

      try (Bundler development = app.builder().development(true).build()) {
        development.bundle();
        app.write("pages/a.html", "grid");
        development.bundle();
        assertThat(app.linkedCss()).contains(".own {", ".grid {");
      }
    }
  }

  @Test
  void findsEachKindOfConfig() throws Exception {
    Map<String, String> configs =
        Map.of(
            ".postcssrc", "{\"plugins\": {\"./paint.cjs\": {\"colour\": \"tan\"}, \"off\": false}}",
            "postcss.config.cjs",
                "module.exports = {plugins: [require('./paint.cjs')({colour: 'tan'})]}",
            "postcss.config.ts",
                """
                import paint from './paint.cjs';
                export default ({ env }: { env: string }) =>
                  ({ plugins: [env === 'production' && paint({ colour: 'tan' })] });
                """,
            "package.json",
                "{\"postcss\": {\"plugins\": [[\"./paint.cjs\", {\"colour\": \"tan\"}]]}}");
    try (StyledProject app = new StyledProject(folder, "app", "postcss")) {
      app.write("paint.cjs", PAINT)
          .write("node_modules/kit/kit.css", "b { color: paint }")
          .write("src/app.css", "@import 'kit/kit.css' print;\n@import 'https://a.test/b.css';")
          .importing("app.css");
      for (Map.Entry<String, String> config : configs.entrySet()) {
        app.write(config.getKey(), config.getValue());
        assertThat(app.css().strip())
            .as(config.getKey())
            .isEqualTo("@import\"https://a.test/b.css\";@media print{b{color:tan}}");
        Files.delete(app.files.folder.resolve(config.getKey()));
        assertThat(app.css()).as("with no config").contains("color:paint");
      }
    }
  }

  @Test
  void reportsAtTheSourceAlsoFromTheCache() throws Exception {
    try (StyledProject app = new StyledProject(folder, "app", "postcss")) {
      app.write("paint.cjs", PAINT)
          .write(".postcssrc.json", "{\"plugins\": {\"./paint.cjs\": {}}}")
          .write("src/app.css", "@import './a.css';")
          .write("src/a.css", "a {\n  color: wet;\n}")
          .importing("app.css");
      assertThat(app.failure()).contains("src/a.css:2:2: this is wet");

      app.write("src/a.css", "a {\n\n  color: faded;\n  fill: paint }");
      assertThat(app.css()).contains("fill:red");
      long contexts = SharedEngine.contextsStarted();
      assertThat(SourceProject.bundle(app.builder()).warnings())
          .singleElement()
          .asString()
          .startsWith("src/a.css:3:2: paint: this has faded");
      assertThat(SharedEngine.contextsStarted()).isEqualTo(contexts);

      app.write("paint.cjs", PAINT.replace("red", "tan"));
      assertThat(app.css()).contains("fill:tan");
      app.write(".postcssrc.json", "{\"plugins\": {\"postcss-gone\": {}}}");
      assertThat(app.failure()).contains(".postcssrc.json", "npm i -D postcss-gone");
      app.write(".postcssrc.json", "{\"plugins\": ");
      assertThat(app.failure()).contains(".postcssrc.json");
    }
  }
}
