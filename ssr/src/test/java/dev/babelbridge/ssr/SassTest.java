package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SassTest {
  @TempDir Path folder;

  private static List<ProcessHandle> programs() {
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.info().command().orElse("").contains("dart-sass"))
        .toList();
  }

  @Test
  void followsAliasesPackagesAndUrls() throws Exception {
    try (StyledProject app = new StyledProject(folder, "my café", "sass-embedded")) {
      app.write("tsconfig.json", "{\"compilerOptions\": {\"paths\": {\"@/*\": [\"./src/*\"]}}}")
          .write("node_modules/kit/package.json", "{\"sass\": \"main.scss\", \"main\": \"a.js\"}")
          .write("node_modules/kit/main.scss", "@import 'old'; $gap: 4px;")
          .write("node_modules/kit/_old.scss", "")
          .write("node_modules/kit/parts/_index.scss", ".part { top: 5px }")
          .write("src/theme/_hero.scss", "@mixin hero { background: url(./dawn.jpg?v=1) }")
          .write(
              "src/app.SCSS",
              """
              @use '@/theme/hero';
              @use 'kit';
              @use 'kit/parts';
              .a { @include hero.hero; &-b { top: kit.$gap * 2 } }
              """)
          .importing("app.SCSS", "plain.sass");
      app.files.media("dawn.jpg", "src/theme/dawn.jpg");
      Files.writeString(
          app.files.prepare("src/plain.sass"), "p\r\n  content: 'é'\r\n", StandardCharsets.UTF_16);

      assertThat(app.bundle().warnings()).isEmpty();
      assertThat(app.linkedCss())
          .contains(".part{top:5px}", ".a-b{top:8px}", "p{content:\"\\e9\"}")
          .containsPattern("url\\(dawn-\\w+\\.jpg\\?v=1\\)");

      app.write("node_modules/kit/main.scss", "$gap: 5px;");
      assertThat(app.css()).contains(".a-b{top:10px}");
      try (Bundler other = app.builder().build()) {
        other.bundle();
        assertThat(programs()).as("a second bundler has all from the cache").hasSize(1);
      }
    }
    assertThat(programs()).isEmpty();
  }

  @Test
  void aModulesNamesFollowWhatItUses() throws Exception {
    try (StyledProject app = new StyledProject(folder, "app", "sass-embedded")) {
      app.write("src/_names.scss", "$name: first;")
          .write(
              "src/a.module.scss",
              "@use 'names';\n.#{names.$name} { top: 0 }\n:export { chosen: names.$name }")
          .write(
              "src/server.jsx",
              """
              import names from './a.module.scss';
              export const render = () => Object.keys(names) + ' ' + names[names.chosen];
              """)
          .bundle();
      assertThat(app.files.page()).matches("chosen,first a_\\w+_first");

      app.write("src/_names.scss", "$name: second;").bundle();
      assertThat(app.files.page()).matches("chosen,second a_\\w+_second");
    }
  }

  @Test
  void reportsAtTheLineThatWasWritten() throws Exception {
    try (StyledProject app = new StyledProject(folder, "app", "sass-embedded")) {
      app.write("src/app.scss", "@use 'part';").importing("app.scss");

      app.write("src/_part.scss", "// One.\na {\n  top: $gone;\n}");
      assertThat(app.failure()).contains("src/_part.scss:3:7: Undefined variable");
      app.write("src/_part.scss", "// One.\n// Two.\na { b {\n  background: url(gone.png) } }");
      assertThat(app.failure()).contains("src/_part.scss:4:", "Could not resolve \"gone.png\"");
      app.write("src/_part.scss", "\n@use 'later';");
      assertThat(app.failure()).contains("src/_part.scss:2:0: Can't find stylesheet");
      app.write("src/later.scss", "\n\n@warn 'mind the gap';");
      assertThat(app.bundle().warnings()).singleElement().asString().contains("mind the gap");
    }
  }

  @Test
  void oneThatHangsIsStoppedAndTheNextBuildWorks() throws Exception {
    try (StyledProject app = new StyledProject(folder, "app", "sass-embedded");
        Bundler bundler = app.builder().timeout(Duration.ofSeconds(3)).build()) {
      app.write("src/app.scss", "@while true { $a: 1; }").importing("app.scss");

      assertThat(SourceProject.failure(bundler)).contains("src/app.scss", "did not finish in 3 s");
      assertThat(programs()).isEmpty();

      app.write("src/app.scss", "a { b { top: 0 } }");
      bundler.bundle();
      assertThat(app.linkedCss()).contains("a b{top:0}");
    }
  }

  @Test
  void saysWhatToInstall() throws Exception {
    try (StyledProject app = new StyledProject(folder, "app")) {
      app.write("src/a.scss", "").write("src/b.scss", "").importing("a.scss", "b.scss");
      assertThat(app.failure()).containsOnlyOnce("npm i -D sass-embedded").contains("src/a.scss");
      app.write("node_modules/sass/package.json", "{}");
      assertThat(app.failure()).contains("the sass package needs Node", "npm i -D sass-embedded");
    }
  }
}
