package dev.babelbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.cli.Project.Run;
import dev.babelbridge.cli.command.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The commands that do not compile. */
@ParameterizedClass
@EnumSource(Project.Way.class)
class CommandsTest {
  @Parameter Project.Way way;
  private Project project;

  @BeforeEach
  void makeProject(@TempDir Path folder) {
    project = new Project(folder, way);
  }

  private String outputOf(String... command) throws IOException {
    Process process =
        new ProcessBuilder(command)
            .directory(project.folder.toFile())
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  @Test
  void probesEachFileInOrder() throws IOException {
    project.copy("test-fixtures/media/made/mp4-h264-faststart.mp4", "b.mp4");
    project.copy("test-fixtures/media/made/png-rgba.png", "a.png");
    assertThat(project.run("probe --json b.mp4 none.png a.png"))
        .isEqualTo(
            new Run(
                1,
                """
                {"file":"b.mp4","type":"mp4","mime":"video/mp4","width":320,"height":180,"size":8846,"duration":1.5}
                {"file":"none.png","error":"no such file"}
                {"file":"a.png","type":"png","mime":"image/png","width":301,"height":167,"size":2947}
                """,
                ""));
    assertThat(project.run("probe a.png").out()).containsPattern("png +301 +167 +2947 +a.png");
    assertThat(project.run("probe").status()).isEqualTo(2);
  }

  @Test
  void installsALockFileOrSaysWhyNot() throws IOException {
    assertThat(project.run("install").err()).contains("There is no package-lock.json");
    project.write("package.json", "{\"workspaces\": [\"ui\"]}");
    project.write("ui/package.json", "{}");
    project.write(
        "package-lock.json",
        """
        {"lockfileVersion": 3,
         "packages": {"ui": {}, "node_modules/ui": {"link": true, "resolved": "ui"}}}
        """);
    assertThat(project.run("install --offline --quiet")).isEqualTo(new Run(0, "", ""));
    assertThat(project.path("node_modules/ui/package.json")).exists();

    project.write("package.json", "{\"dependencies\": {\"react\": \"19\"}}");
    Run outdated = project.run("install --offline");
    assertThat(outdated.status()).isOne();
    assertThat(outdated.err()).contains("needs react@19, which is not in the lock");
  }

  @Test
  void showsTheConfigAndItsOrigins() throws IOException {
    project.write("babel.config.json", "{presets: ['@babel/react'], env: {x: {minified: true}}}");
    project.write(".babelrc", "{ignore: ['skipped.js'], comments: false}");
    project.write("a.js", "a");
    project.write("skipped.js", "a");
    assertThat(project.run("config a.js --env-name x").out())
        .containsSubsequence(
            "babel.config.json",
            "@babel/react",
            ".env[\"x\"]",
            ".babelrc",
            "Merged:",
            "\"minified\": true");
    assertThat(project.run("config --json a.js").out()).contains("\"hasFilesystemConfig\": true");
    assertThat(project.run("config skipped.js").out()).contains("is ignored", ".babelrc");

    project.environment = Map.of("BABEL_SHOW_CONFIG_FOR", "a.js");
    assertThat(project.run("a.js -d lib").out()).contains("Babel configs on", ".babelrc");
    Run toStdout = project.run("a.js");
    assertThat(toStdout.out()).startsWith("Babel configs on");
    assertThat(toStdout.err()).isEmpty();
    project.write("a.js", "let = = ");
    assertThat(project.run("a.js -d lib --quiet").out()).startsWith("Babel configs on");
  }

  @Test
  void declaresTypesThatTypeScriptHoldsCodeTo() throws IOException {
    project.write(
        ".babelrc",
        "{plugins: [['transform-media-imports', {hash: true, extras: ['size'], videoExtensions: ['mov']}]]}");
    project.write("media.d.ts", project.run("types").out());
    project.write(
        "app.ts",
        """
        import a, {mime, duration} from './a.JPG';
        import * as logo from './logo.svg';
        import clip from './clip.mov';
        export const texts: string[] = [a.src, a.hash, mime, logo.content, logo.default.content];
        export const numbers: number[] = [a.width, a.size, clip.aspectRatio];
        export const wrong: number = duration;
        a.mime;
        import off from './clip.mp4';
        """);
    String tsc = Project.CHECKOUT.resolve("node_modules/typescript/bin/tsc").toString();
    String said =
        outputOf("node", tsc, "--strict", "--noEmit", "--lib", "es5", "media.d.ts", "app.ts");
    assertThat(said.lines().filter(line -> line.contains("error")).map(l -> l.split(",", 2)[0]))
        .as(said)
        .containsExactly("app.ts(6", "app.ts(7", "app.ts(8");
  }

  @Test
  void completesCommandsFlagsAndValues() throws IOException {
    project.write(
        "try.sh",
        project.run("completion bash").out()
            + """
            try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _babel_bridge; echo "${COMPREPLY[*]}"; }
            try babel-bridge pro
            try babel-bridge src --keep
            try babel-bridge serve --po
            try babel-bridge src --babel ''
            """);
    assertThat(outputOf("bash", "try.sh")).isEqualTo("probe\n--keep-file-extension\n--port\n7 8\n");
  }

  @Test
  void theLaunchersFlagsMayStandBeforeACommand() {
    assertThat(project.run("--no-jit serve --help").out()).contains("babel-bridge serve");
    assertThat(project.run("--jit probe --json none.png").out()).contains("no such file");
  }

  @Test
  void namesItsVersions() {
    assertThat(project.run("--version --babel 8").out())
        .matches(
            "babel-bridge [\\d.]+ \\(Babel 8[\\d.]+, GraalJS [\\d.]+ \\(\\w+\\), Java .*\\)\n");
  }

  @Test
  void theManualHasEveryFlag() throws IOException {
    String manual = Files.readString(Project.CHECKOUT.resolve("docs/cli.md"));
    assertThat(Commands.flagsOf("")).allSatisfy(flag -> assertThat(manual).contains(flag));
    Commands.NAMES.forEach(
        command -> assertThat(project.run(command + " --help").out()).contains("Usage: "));
  }
}
