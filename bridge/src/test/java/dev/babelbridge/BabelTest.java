package dev.babelbridge;

import static dev.babelbridge.Projects.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.babelbridge.BabelException.Kind;
import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Transforms, their results and their errors. */
class BabelTest {
  @TempDir static Path project;
  private static Babel babel;

  @BeforeAll
  static void start() {
    write(
        project,
        ".babelrc",
        "{presets: ['@babel/react', '@babel/typescript'], ignore: ['skipped.js']}");
    babel = Projects.babel(project).maxSourceSize(100_000).build();
  }

  @AfterAll
  static void stop() {
    babel.close();
  }

  static BabelException failure(ThrowingCallable call) {
    BabelException thrown = catchThrowableOfType(BabelException.class, call);
    assertThat(thrown).as("the call's exception").isNotNull();
    return thrown;
  }

  private static Options.Builder file(String name) {
    return Options.builder().filename(name);
  }

  @Test
  void followsTheBabelrc() {
    write(project, "a é/b.tsx", "const a: Node = <b/>;");
    TransformResult result = babel.transformFile(Path.of("a é/b.tsx"));
    assertThat(result.code()).isEqualTo("const a = /*#__PURE__*/React.createElement(\"b\", null);");
    assertThat(result.sourceMap()).isEmpty();
    assertThat(result.ast()).isEmpty();
    assertThat(result.dependencies())
        .contains(
            project.resolve("a é/b.tsx"),
            project.resolve(".babelrc"),
            project.resolve("a é/.babelrc"));
  }

  @Test
  void codeWithoutAFileNameHasNoBabelrc() {
    assertThat(babel.transform("let a=1").code()).isEqualTo("let a = 1;");
    BabelException error = failure(() -> babel.transform("<b/>"));
    assertThat(error.file()).isEmpty();
    assertThat(error.kind()).isEqualTo(Kind.SOURCE);
    assertThat(error.line()).hasValue(1);
  }

  @Test
  void anIgnoredFileHasNoCode() {
    TransformResult result = babel.transform("a", file("skipped.js").build());
    assertThat(result.ignored()).isTrue();
    assertThat(result.code()).isEmpty();
    assertThat(babel.parse("a", file("skipped.js").build())).isEmpty();
  }

  @Test
  void textCrossesUnchanged() {
    String code = "x = '`${\\\\}\u2028 \uD83C\uDF4E \uD800 </script>';";
    assertThat(babel.transform(code).code()).isEqualTo(code);
  }

  @Test
  void sourceMapsChainThroughAnInputMap() {
    TransformResult first =
        babel.transform("type A = 1;\n\nlet a: A;", file("first.ts").sourceMaps(true).build());
    Options second =
        file("second.js").sourceMaps(true).inputSourceMap(first.sourceMap().orElseThrow()).build();
    Fields map = Fields.parse(babel.transform(first.code(), second).sourceMap().orElseThrow());
    assertThat(map.strings("sources")).containsExactly("first.ts");
    assertThat(map.string("mappings")).startsWith("AAEA");
  }

  @Test
  void aTreeCompilesAsItsSourceDoes() {
    String code = "a(10n, /x/g);\n// between\nb(<i/>);";
    Options options = file("tree.jsx").build();
    String ast = babel.parse(code, options).orElseThrow();
    assertThat(Fields.parse(ast).string("type")).isEqualTo("File");
    assertThat(babel.transformFromAst(ast, code, options).code())
        .isEqualTo(babel.transform(code, options).code());
    assertThat(
            babel
                .transformFromAst(ast.replace("\"name\":\"a\"", "\"name\":\"z\""), "", options)
                .code())
        .startsWith("z(10n");
    assertThat(failure(() -> babel.transformFromAst("{", "", options)))
        .hasMessageContaining("not valid JSON");
  }

  @Test
  void returnsTheCompiledTreeAndMetadata() {
    write(
        project,
        "notes.cjs",
        "module.exports = () => ({post(file) { file.metadata.seen = new Set([1]); file.metadata.self = file.metadata; }});");
    TransformResult result =
        babel.transform(
            "<i/>", file("a.jsx").ast(true).set("code", false).plugin("./notes.cjs").build());
    assertThat(result.ast().orElseThrow()).contains("createElement").doesNotContain("JSXElement");
    assertThat(result.code()).isEmpty();
    assertThat(result.metadata()).isEqualTo("{\"seen\":[1],\"self\":null}");
  }

  @Test
  void aSyntaxErrorHasItsPlace() {
    Path file = write(project, "broken.js", "let a;\r\nlet b = ;\r\n");
    BabelException error = failure(() -> babel.transformFile(file));
    assertThat(error.kind()).isEqualTo(Kind.SOURCE);
    assertThat(error.file()).hasValue(file);
    assertThat(error.line()).hasValue(2);
    assertThat(error.column()).hasValue(8);
    assertThat(error.reason()).isEqualTo("Unexpected token (2:8)");
    assertThat(error.code()).hasValue("BABEL_PARSE_ERROR");
    assertThat(error.codeFrame()).hasValue("  1 | let a;\n> 2 | let b = ;\n    |         ^\n  3 |");
    assertThat(error)
        .hasMessage(file + ": " + error.reason() + "\n\n" + error.codeFrame().orElseThrow());
  }

  @Test
  void aPluginsErrorHasItsPlace() {
    BabelException error =
        failure(() -> babel.transform("a;\nx = <a:b/>;", file("ns.jsx").build()));
    assertThat(error.kind()).isEqualTo(Kind.SOURCE);
    assertThat(error.line()).hasValue(2);
    assertThat(error.column()).hasValue(5);
    assertThat(error.reason()).startsWith("Namespace tags").doesNotContain("|");
    assertThat(error.codeFrame().orElseThrow()).contains("> 2 | x = <a:b/>;");
  }

  @Test
  void aWrongOptionIsRefusedInBabelsWords() {
    BabelException error =
        failure(
            () ->
                babel.transform(
                    "a", Options.builder().json("{\"plugins\": [[\"a\", 1]]}").build()));
    assertThat(error.kind()).isEqualTo(Kind.CONFIG);
    assertThat(error).hasMessage(".plugins[0][1] must be an object, false, or undefined");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Options.builder().set("caller", new Object()));
    assertThatIllegalArgumentException().isThrownBy(() -> Options.builder().json("[]"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Options.builder().json("{\"plugins\": [{\"$babelBridge\": \"item\"}]}"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true"
  })
  void readsEveryUnicodeEncoding(String charset, boolean marked) throws IOException {
    Path file = project.resolve(charset + marked + ".js");
    Files.write(
        file, ((marked ? "\uFEFF" : "") + "x = 'é';\r\n").getBytes(Charset.forName(charset)));
    assertThat(babel.transformFile(file).code()).isEqualTo("x = 'é';");
  }

  @Test
  void namesWhatIsWrongWithAFile() throws IOException {
    Path latin = Files.write(project.resolve("latin.js"), "a;\n'é';".getBytes(ISO_8859_1));
    assertThat(failure(() -> babel.transformFile(latin)))
        .hasMessage(latin + ": line 2 is not valid UTF-8: save the file as UTF-8");
    assertThat(failure(() -> babel.transformFile(Path.of("gone.js"))))
        .hasMessage(project.resolve("gone.js") + ": no such file");
    assertThat(failure(() -> babel.transformFile(project))).hasMessageContaining("a folder");
    Path large = write(project, "large.js", " ".repeat(100_001));
    assertThat(failure(() -> babel.transformFile(large)).kind()).isEqualTo(Kind.TOO_LARGE);
    assertThat(failure(() -> babel.transform(" ".repeat(100_001))))
        .hasMessageContaining("over the limit of 100000");
  }

  @Test
  void confinesSourcesByRealPath(@TempDir Path outside) throws IOException {
    Path secret = write(outside, "secret.js", "1");
    Files.createSymbolicLink(project.resolve("link.js"), secret);
    try (Babel confined = Projects.babel(project).confineTo(List.of(project)).build()) {
      for (Path path : List.of(secret, Path.of("link.js"), outside.resolve("absent.js"))) {
        assertThat(failure(() -> confined.transformFile(path)).kind()).isEqualTo(Kind.FORBIDDEN);
      }
      assertThat(failure(() -> confined.transform("1", file("../a.js").build())).kind())
          .isEqualTo(Kind.FORBIDDEN);
    }
  }

  @Test
  void takesTheVersionFromTheProject(@TempDir Path other) {
    Map<String, String> steps = new LinkedHashMap<>();
    steps.put("readme.txt", "7");
    steps.put("package.json", "8");
    steps.put("node_modules/@babel/core/package.json", "7");
    steps.forEach(
        (name, major) -> {
          write(
              other,
              name,
              "{\"version\": \"7.20.0\", \"devDependencies\": {\"@babel/core\": \"^8.0.0\"}}");
          try (Babel found = Projects.babel(other).build()) {
            assertThat(found.babelVersion()).startsWith(major + ".");
          }
        });
    try (Babel eight = Projects.babel(other).babelVersion(8).build()) {
      String ast = eight.parse("import('a'); 1n", Options.none()).orElseThrow();
      assertThat(ast).contains("ImportExpression");
      assertThat(eight.transformFromAst(ast, "", Options.none()).code())
          .isEqualTo("import('a');\n1n;");
    }
  }
}
