package dev.babelbridge;

import static dev.babelbridge.Projects.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.engine.SharedEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cached result is what a fresh run would give now. */
class CacheTest {
  private static final Path A = Path.of("src/a.js");
  private static final Path B = Path.of("src/b.js");

  @TempDir Path project;
  @TempDir Path cache;

  private Babel.Builder builder() {
    return Projects.babel(project).cacheDir(cache).cacheSize(1 << 20);
  }

  /** As a new process would, with only the disk to go by. */
  private TransformResult run(Babel.Builder builder, Path file) {
    try (Babel babel = builder.build()) {
      return babel.transformFile(file);
    }
  }

  /** An edit that shows neither in the size nor in the modification time. */
  private void editQuietly(String name, String from, String to) throws IOException {
    Path file = project.resolve(name);
    FileTime time = Files.getLastModifiedTime(file);
    assertThat(to).hasSameSizeAs(from);
    Files.writeString(file, Files.readString(file).replace(from, to));
    Files.setLastModifiedTime(file, time);
  }

  /** Lets stamps become trusted, so that the next edit has to get past the quickest check. */
  private static void settle(Babel babel, Path file) throws InterruptedException {
    Thread.sleep(70);
    for (int i = 0; i < 3; i++) {
      assertThat(babel.transformFile(file).cached()).isTrue();
    }
  }

  private void renamingPlugin(String prelude, String name) {
    write(project, ".babelrc", "{plugins: ['./plugin.cjs']}");
    write(
        project,
        "plugin.cjs",
        "const fs = require('fs');"
            + prelude
            + "\nmodule.exports = (api) => ({visitor: {Identifier(p) { p.node.name = "
            + name
            + "; }}});");
    write(project, "src/a.js", "a");
    write(project, "src/b.js", "b");
  }

  @Test
  void onlyTheFieldsOfPackageJsonThatAreUsedOutdateAResult() throws IOException {
    String manifest =
        """
        {"version": "%s", "dependencies": {"left-pad": "%<s"}, "browserslist": "%s",
         "babel": {"presets": ["@babel/preset-env"], "plugins": ["./plugin.js"]}}
        """;
    write(project, "plugin.js", "module.exports = () => ({})");
    write(project, "src/a.js", "f(() => 1)");
    write(project, "package.json", manifest.formatted("1.0.0", "chrome 100"));
    assertThat(run(builder(), A).code()).contains("=>");

    byte[] utf16 = manifest.formatted("1.0.1", "chrome 100").getBytes(UTF_16);
    Files.write(project.resolve("package.json"), utf16);
    assertThat(run(builder(), A).cached()).isTrue();

    Files.write(project.resolve("package.json"), manifest.formatted("1", "ie 11").getBytes(UTF_16));
    assertThat(run(builder(), A).code()).contains("function");
  }

  private List<Path> entries() throws IOException {
    try (Stream<Path> files = Files.walk(cache)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void aHitStartsNoEngineAndRestoresOutputsAndWarnings() throws IOException {
    write(
        project,
        ".babelrc",
        "{plugins: [['transform-media-imports', {outputRoot: 'out', hahs: true}]]}");
    write(project, "src/a.js", "export {default} from './a.png';");
    Path image = Projects.copy("media/made/png-rgba.png", project.resolve("src/a.png"));
    TransformResult fresh = run(builder(), A);
    Path output = project.resolve("out/src/a.png");
    Files.delete(output);

    long contexts = SharedEngine.contextsStarted();
    try (Babel babel = builder().build()) {
      TransformResult hit = babel.transformFile(A);
      assertThat(hit.cached()).isTrue();
      assertThat(hit.code()).isEqualTo(fresh.code());
      assertThat(hit.media()).hasSize(1).isEqualTo(fresh.media());
      assertThat(hit.warnings()).isNotEmpty().isEqualTo(fresh.warnings());
      assertThat(output).hasSameBinaryContentAs(image);

      Files.write(output, new byte[(int) Files.size(image)]);
      assertThat(babel.transformFile(A).cached()).isTrue();
      assertThat(output).hasSameBinaryContentAs(image);
      assertThat(SharedEngine.contextsStarted()).isEqualTo(contexts);

      Projects.copy("media/made/png-palette.png", image);
      assertThat(babel.transformFile(A).code()).contains("width: 123");
      assertThat(output).hasSameBinaryContentAs(image);
    }
  }

  @Test
  void seesEveryKindOfChange() throws Exception {
    renamingPlugin(
        "const word = require('./word.json');",
        "word + fs.readFileSync(__dirname + '/tail.txt', 'utf8') + (fs.existsSync(__dirname + '/flag') ? '_on' : '')");
    write(project, "word.json", "\"one\"");
    write(project, "tail.txt", "_x");
    try (Babel babel = builder().build()) {
      assertThat(babel.transformFile(A).code()).isEqualTo("one_x;");
      assertThat(babel.transformFile(B).cached()).isFalse();

      settle(babel, A);
      editQuietly("src/a.js", "a", "1");
      assertThat(babel.transformFile(A).code()).isEqualTo("1;");
      assertThat(babel.transformFile(B).cached()).isTrue();

      settle(babel, B);
      editQuietly("word.json", "one", "two");
      assertThat(babel.transformFile(B).code()).isEqualTo("two_x;");

      settle(babel, B);
      editQuietly("tail.txt", "_x", "_y");
      assertThat(babel.transformFile(B).code()).isEqualTo("two_y;");

      settle(babel, B);
      editQuietly("plugin.cjs", "_on", "_up");
      write(project, "flag", "");
      assertThat(babel.transformFile(B).code()).isEqualTo("two_y_up;");

      settle(babel, B);
      Files.delete(project.resolve("flag"));
      assertThat(babel.transformFile(B).code()).isEqualTo("two_y;");

      settle(babel, B);
      write(project, "src/.babelrc", "{}");
      assertThat(babel.transformFile(B).code()).isEqualTo("b;");
    }
  }

  @Test
  void whatAPluginReadOnceCountsForLaterFiles() throws IOException {
    renamingPlugin("let kept;", "kept ??= fs.readFileSync('word.txt', 'utf8')");
    write(project, "word.txt", "one");
    try (Babel babel = builder().threads(1).build()) {
      babel.transformFile(A);
      assertThat(babel.transformFile(B).code()).isEqualTo("one;");
    }
    editQuietly("word.txt", "one", "two");
    assertThat(run(builder(), B).code()).isEqualTo("two;");
  }

  @Test
  void dependsOnTheVariablesThatWereReadAndKeepsNoValue() throws IOException {
    renamingPlugin("const token = process.env.TOKEN;", "'n' + (token?.length ?? 0)");
    assertThat(run(builder(), A).code()).isEqualTo("n0;");
    assertThat(run(builder().environment(Map.of("OTHER", "1")), A).cached()).isTrue();
    assertThat(run(builder().environment(Map.of("TOKEN", "s3cret")), A).code()).isEqualTo("n6;");
    assertThat(new String(Files.readAllBytes(entries().get(0)), ISO_8859_1))
        .contains("TOKEN")
        .doesNotContain("s3cret");
  }

  @Test
  void optionsAndVersionsHaveEntriesOfTheirOwn() {
    write(project, "src/a.js", "a ( 1 )");
    try (Babel babel = builder().build()) {
      babel.transformFile(A);
      assertThat(babel.transformFile(A, Options.builder().sourceMaps(true).build()).sourceMap())
          .isPresent();
      assertThat(babel.cachedTransformFile(A, Options.none())).isPresent();
      assertThat(babel.cachedTransform("b", Options.none())).isEmpty();
    }
    assertThat(run(builder().babelVersion(8), A).cached()).isFalse();
    assertThat(run(builder().noCache(), A).cached()).isFalse();
  }

  @Test
  void aConfigThatForbidsCachingIsNotCached() throws IOException {
    write(
        project, "babel.config.js", "module.exports = (api) => { api.cache(false); return {}; };");
    write(project, "src/a.js", "a");
    try (Babel babel = builder().build()) {
      babel.transformFile(A);
      assertThat(babel.transformFile(A).cached()).isFalse();
    }
    assertThat(entries()).isEmpty();
  }

  @Test
  void concurrentRequestsCompileOnce() throws Exception {
    renamingPlugin("", "'x'");
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try (Babel babel = builder().threads(8).build()) {
      Callable<TransformResult> call = () -> babel.transformFile(A);
      int compiled = 0;
      for (Future<TransformResult> result : threads.invokeAll(Collections.nCopies(8, call))) {
        assertThat(result.get().code()).isEqualTo("x;");
        compiled += result.get().cached() ? 0 : 1;
      }
      assertThat(compiled).isOne();
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void aDamagedEntryIsAMiss() throws IOException {
    write(project, "src/a.js", "unique");
    run(builder(), A);
    Path entry = entries().get(0);
    byte[] whole = Files.readAllBytes(entry);
    byte[] flipped = whole.clone();
    flipped[new String(whole, ISO_8859_1).indexOf("unique;")] = 'U';
    for (byte[] damaged : List.of(new byte[0], Arrays.copyOf(whole, whole.length / 2), flipped)) {
      Files.write(entry, damaged);
      try (Babel babel = builder().build()) {
        assertThat(babel.cachedTransformFile(A, Options.none())).isEmpty();
      }
    }
    assertThat(run(builder(), A).code()).isEqualTo("unique;");
    assertThat(run(builder(), A).cached()).isTrue();
  }

  @Test
  void aFolderThatCannotBeWrittenFailsNothing() {
    write(project, "src/a.js", "a");
    Path blocked = write(cache, "file", "").resolve("cache");
    assertThat(run(builder().cacheDir(blocked), A).code()).isEqualTo("a;");
  }

  @Test
  void staysWithinItsSizeAndLeavesOtherFilesAlone() throws IOException {
    Path foreign = write(cache, "ab/notes.txt", "mine");
    Path abandoned = write(cache, "ab/.1f.tmp", "half an entry");
    Files.setLastModifiedTime(abandoned, FileTime.fromMillis(0));
    try (Babel babel = builder().cacheSize(20_000).build()) {
      for (int i = 0; i < 30; i++) {
        babel.transform("// " + "x".repeat(2000) + i);
      }
    }
    assertThat(entries().stream().mapToLong(file -> file.toFile().length()).sum())
        .isBetween(10_000L, 20_004L);
    assertThat(foreign).exists();
    assertThat(abandoned).doesNotExist();
  }
}
