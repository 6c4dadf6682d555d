package dev.babelbridge;

import static dev.babelbridge.Projects.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A result is used in a checkout at another path exactly when a fresh run there gives the same. */
class MovedCheckoutTest {
  private static final Path A = Path.of("src/a.js");
  private static final String MEDIA =
      "{plugins: [['transform-media-imports', {outputRoot: 'out', hash: true}]], presets: ['@babel/env']}";

  @TempDir Path top;
  private Path first;
  private Path second;

  @BeforeEach
  void nameCheckouts() {
    first = top.resolve("café one");
    second = top.resolve("deeper/down/two");
  }

  /** Writes a file into both checkouts. */
  private void both(String name, String text) {
    write(first, name, text);
    write(second, name, text);
  }

  private Babel.Builder builder(Path cwd) {
    return Projects.babel(cwd).cacheDir(top.resolve("cache")).cacheSize(1 << 20);
  }

  private TransformResult run(Path cwd, Path file, Options options) {
    try (Babel babel = builder(cwd).build()) {
      return babel.transformFile(file, options);
    }
  }

  private TransformResult run(Path cwd) {
    return run(cwd, A, Options.none());
  }

  private boolean isCached(Path cwd) {
    try (Babel babel = builder(cwd).build()) {
      return babel.cachedTransformFile(A, Options.none()).isPresent();
    }
  }

  private void withMedia() {
    both("package.json", "{}");
    both("src/a.js", "export {default} from './a.svg'; f(() => 1);");
    both("src/a.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='3' height='2'/>");
  }

  @Test
  void hitsAndRestoresMediaThereAndChecksTheNewSurroundings() throws Exception {
    withMedia();
    both(".babelrc", MEDIA);
    Options options = Options.builder().sourceMaps(true).set("root", first).build();
    TransformResult fresh = run(first, A, options);
    Files.move(first, top.resolve("gone"));

    Options moved = options.toBuilder().set("root", second).build();
    TransformResult hit = run(second, A, moved);
    assertThat(hit.cached()).isTrue();
    assertThat(hit.code()).isEqualTo(fresh.code());
    assertThat(hit.sourceMap()).isEqualTo(fresh.sourceMap());
    MediaAsset image = hit.media().get(0);
    assertThat(image.source()).isEqualTo(second.resolve("src/a.svg"));
    assertThat(image.output().orElseThrow())
        .startsWith(second)
        .hasSameBinaryContentAs(image.source());
    assertThat(hit.dependencies())
        .contains(second.resolve(".babelrc"), top.resolve("deeper/.browserslistrc"))
        .noneMatch(path -> path.startsWith(first));
    assertThat(first).doesNotExist();

    Path link = Files.createSymbolicLink(top.resolve("link"), second);
    assertThat(run(link, A, options.toBuilder().set("root", link).build()).cached()).isTrue();

    write(top, "deeper/.browserslistrc", "chrome 120");
    assertThat(run(second, A, moved).code()).contains("=>");
    assertThat(fresh.code()).doesNotContain("=>");
  }

  @Test
  void aPartOfARepositoryMovesWithTheWhole() {
    both(".git/HEAD", "");
    both("shared.json", "{\"comments\": false}");
    both("app/package.json", "{}");
    both("app/.babelrc", "{extends: '../shared.json'}");
    both("app/src/a.js", "a // note");
    assertThat(run(first.resolve("app")).code()).isEqualTo("a;");
    assertThat(isCached(second.resolve("app"))).isTrue();
    write(second, "shared.json", "{}");
    assertThat(isCached(second.resolve("app"))).isFalse();
  }

  @Test
  void packagesBehindALinkStayWhereTheyAre() throws Exception {
    write(top, "store/node_modules/base/package.json", "{\"main\": \"config.json\"}");
    write(top, "store/node_modules/base/config.json", "{\"comments\": false}");
    both("babel.config.json", "{extends: 'base'}");
    both("src/a.js", "a // note");
    for (Path checkout : List.of(first, second)) {
      Files.createSymbolicLink(checkout.resolve("node_modules"), top.resolve("store/node_modules"));
    }
    assertThat(run(first).code()).isEqualTo("a;");
    assertThat(isCached(second)).isTrue();
    write(top, "store/node_modules/base/config.json", "{}");
    assertThat(isCached(second)).isFalse();
  }

  @Test
  void checkoutsWithDifferentConfigsDoNotEvictEachOther() {
    both("src/a.js", "a // note");
    write(first, "babel.config.json", "{comments: false}");
    run(first);
    assertThat(run(second).code()).contains("note");
    run(first);
    assertThat(List.of(first, second)).allMatch(this::isCached);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <b />                   | babel.config.json | {presets: [['@babel/react', {development: true}]]}
          a                       | babel.config.json | {sourceMaps: 'inline', sourceRoot: 'FIRST'}
          a                       | babel.config.json | {ignore: ['FIRST/src']}
          a                       | babel.config.json | {ignore: ['SECOND/src']}
          a                       | babel.config.json | {only: ['../café one/src']}
          a                       | .babelignore      | SECOND/src/a.js
          a                       | babel.config.js   | module.exports = {ignore: [/two/]}
          a                       | babel.config.js   | module.exports = {auxiliaryCommentBefore: 'n' + __dirname.length}
          a                       | babel.config.js   | module.exports = {plugins: [{visitor: {Identifier(p, s) { p.node.name = 'n' + s.filename.length; }}}]}
          import a from './a.svg' | babel.config.json | {plugins: [['transform-media-imports', {baseDir: '/'}]]}
          import a from './a.svg' | babel.config.json | {plugins: [['transform-media-imports', {outputRoot: '../out'}]]}
          import 'FIRST/src/a.svg'; import a from 'FIRST/src/a.svg' | babel.config.json | {plugins: ['transform-media-imports']}
          """)
  void whatDependsOnThePathStaysCachedOnlyThere(String code, String config, String text) {
    withMedia();
    UnaryOperator<String> filled =
        all -> all.replace("FIRST", first.toString()).replace("SECOND", second.toString());
    both("src/a.js", filled.apply(code));
    both(config, filled.apply(text));
    run(first);
    assertThat(isCached(first)).isTrue();
    assertThat(isCached(second)).isFalse();
  }

  @Test
  void aConfigInJavaScriptMovesIfItOnlyPassesPathsOn() {
    withMedia();
    both(
        "babel.config.js",
        """
        const path = require('path');
        module.exports = (api) => ({
          comments: !api.env('test'),
          overrides: [{ test: /\\.jsx?$/, exclude: ['./vendor'], compact: false }],
          plugins: [['transform-media-imports', { baseDir: path.join(__dirname, 'src') }]],
        });
        """);
    assertThat(run(first).media().get(0).src()).isEqualTo("/a.svg");
    assertThat(isCached(second)).isTrue();
  }

  @Test
  void aComponentNamedAfterTheCheckoutGetsTheNewName() {
    both("babel.config.json", "{presets: ['@babel/react']}");
    both("index.js", "export default React.createClass({});");
    run(first, Path.of("index.js"), Options.none());
    assertThat(run(second, Path.of("index.js"), Options.none()).code()).contains("\"two\"");
  }
}
