package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.engine.SharedEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TailwindTest {
  @TempDir Path folder;

  private StyledProject app(String name, String css) throws IOException {
    return new StyledProject(folder, name, "tailwindcss")
        .importing("app.css")
        .write("src/app.css", css);
  }

  @Test
  void understandsEveryDirective() throws Exception {
    String css =
        """
        @import "tailwindcss";
        @import "@/parts/hero.css";
        @import url("https://fonts.test/css?family=Inter:wght@400;700");
        @plugin "../plugin.mjs" { size: 7px; }
        @config "../tailwind.config.ts";
        @source "../node_modules/kit";
        @source not "./legacy";
        @source inline("z-{11,12}");
        @source not inline("mt-9");
        @theme { --color-brand: #123456; }
        @utility tab-* { tab-size: --value(integer); }
        """;
    try (StyledProject app = app("my café", css)) {
      app.write("babel-bridge.json", "{\"alias\": {\"@\": \"./src\"}}")
          .write("src/parts/hero.css", ".hero { @apply p-3; background: url(dawn.jpg) }")
          .write(
              "plugin.mjs",
              """
              import plugin from 'tailwindcss/plugin';
              export default plugin.withOptions(({ size }) => ({ addUtilities }) =>
                addUtilities({ '.nudge': { top: size } }));
              """)
          .write(
              "tailwind.config.ts",
              """
              import type { Config } from 'tailwindcss';
              const wide: string = require('./sizes.json').wide;
              export default { theme: { extend: { spacing: { wide } } } } satisfies Config;
              """)
          .write("sizes.json", "{\"wide\": \"77px\"}")
          .write(
              "src/card.module.css",
              "@reference './app.css';\n@value lift: 2px;\n.card { @apply text-brand; top: lift }")
          .write("src/page.html", "<a class='bg-brand tab-3 nudge m-wide mt-9 md:hover:mt-1'>")
          .write("src/legacy/old.html", "mt-2")
          .write("node_modules/kit/index.js", "'mt-3'")
          .write("node_modules/other/index.js", "'mt-4'")
          .write(".gitignore", "node_modules\n/generated/\n")
          .write("generated/a.html", "mt-5")
          .write("target/classes/a.html", "mt-6")
          .importing("app.css", "card.module.css");
      app.files.media("dawn.jpg", "src/parts/dawn.jpg");

      assertThat(app.bundle().warnings()).isEmpty();

      assertThat(app.linkedCss())
          .containsPattern("^[^{]*@import ?\"https://fonts.test/css\\?family=Inter:wght@400;700\";")
          .contains(".bg-brand{", ".tab-3{tab-size:3}", ".nudge{top:7px}", ".m-wide{margin:77px}")
          .contains(".md\\:hover\\:mt-1:hover{", ".mt-3{", ".z-11{", ".z-12{")
          .containsPattern("\\.hero\\{padding:calc.*?background:url\\(dawn-\\w+\\.jpg\\)}")
          .containsPattern("\\.card_\\w+\\{color:var\\(--color-brand, ?#123456\\);top:2px}")
          .containsOnlyOnce("::file-selector-button{margin-inline-end")
          .doesNotContain(".mt-2", ".mt-4", ".mt-5", ".mt-6", ".mt-9", "@apply", "@theme");
    }
  }

  @Test
  void followsEditsWithOneCompilerAndLeavesResultsForOtherCheckouts() throws Exception {
    String css = "@import 'tailwindcss/utilities';\n@import './theme.css';";
    String last;
    try (StyledProject app = app("first", css)) {
      app.write(
              "src/theme.css",
              "@theme inline { --color-a: red } @utility own-* { order: --value(integer) }")
          .write("a.html", "flex bg-a own-3 -z-1 plain");
      assertThat(app.css())
          .contains(".flex{", ".own-3{order:3}", ".-z-1{", ".bg-a{background-color:red}");
      long contexts = SharedEngine.contextsStarted();

      app.write("pages/new.html", "grid");
      assertThat(app.css()).contains(".flex{", ".grid{");
      assertThat(app.bundle().dependencies())
          .extracting(path -> String.valueOf(path.getFileName()))
          .contains("pages", "new.html", "theme.css");
      // The last bundle has this class too, and must not keep it alive.
      app.write("a.html", "bg-a");
      assertThat(app.css()).contains(".grid{").doesNotContain(".flex{");
      app.write("src/theme.css", "@theme inline { --color-a: tan }");
      last = app.css();

      assertThat(last).contains(".bg-a{background-color:tan}");
      assertThat(SharedEngine.contextsStarted()).isEqualTo(contexts);
    }
    try (StyledProject app = app("second", css)) {
      app.write("src/theme.css", "@theme inline { --color-a: tan }").write("b.html", "grid bg-a");
      // Words that no utility starts with are not among what the result depends on.
      app.write("notes.md", "other prose altogether");
      long contexts = SharedEngine.contextsStarted();

      assertThat(app.css()).isEqualTo(last);
      assertThat(SharedEngine.contextsStarted()).isEqualTo(contexts);
    }
  }

  @Test
  void errorsNameTheLineThatWasWritten() throws Exception {
    try (StyledProject app = app("app", "@import 'tailwindcss/utilities';\n@import './a.css';")) {
      app.write("src/a.css", "/* no-such */\na {\n  @apply flex no-such;\n}");
      assertThat(app.failure()).contains("src/a.css:3:14: Cannot apply unknown utility class");
      app.write("src/a.css", "a { top: 0 }\n\nb { top: 0 }}");
      assertThat(app.failure()).contains("src/a.css:3:12: Missing opening {");
      app.write("src/a.css", "\n@plugin 'daisyui';");
      assertThat(app.failure()).contains("src/a.css:2:", "npm i -D daisyui");
      app.write("src/a.css", "\n\n@import './gone.css';");
      assertThat(app.failure()).contains("src/a.css:3:", "cannot find the stylesheet");
      app.write("src/a.css", "a {\n  top: 0;\n  background: url(gone.png);\n}");
      assertThat(app.failure()).contains("src/a.css:3:", "Could not resolve \"gone.png\"");

      app.write("src/a.css", "").write("README.md", "Write `bg-[url(photo.png)]`.");
      assertThat(app.bundle().warnings()).singleElement().asString().contains("url(photo.png)");
    }
  }

  @Test
  void aDirectiveThatNoToolTakesIsAnError() throws Exception {
    try (StyledProject app = new StyledProject(folder, "app").importing("app.css")) {
      app.write("src/app.css", "/* @apply */ a { content: '@tailwind' }");
      assertThat(app.bundle().warnings()).isEmpty();
      app.write("src/app.css", "\n@import 'tailwindcss';");
      assertThat(app.failure()).contains("src/app.css:2:", "npm i -D tailwindcss");
      app.write("src/app.css", "a {\n  @apply flex;\n}");
      assertThat(app.failure()).contains("src/app.css:2:2: @apply needs Tailwind");

      Files.createSymbolicLink(
          app.files.prepare("node_modules/tailwindcss"),
          SourceProject.PACKAGES.resolve("tailwindcss-3"));
      assertThat(app.failure()).contains("src/app.css:2:2", "add a postcss.config.cjs");
      app.write("src/app.css", "@import 'tailwindcss';");
      assertThat(app.failure()).contains("needs Tailwind 4, and 3 is installed");
    }
  }

  @Test
  void itsPostCssPluginStandsForItAndNamesWhatIsScanned() throws Exception {
    try (StyledProject app = app("app", "@import 'tailwindcss/utilities';")) {
      app.write("web/a.html", "flex")
          .write("notes.md", "grid")
          .write(
              "postcss.config.mjs",
              "export default { plugins: { '@tailwindcss/postcss': { base: 'web' } } }");

      assertThat(app.css()).contains(".flex{").doesNotContain(".grid{");
    }
  }
}
