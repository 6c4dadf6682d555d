package dev.babelbridge;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NestingCheckTest {
  @ParameterizedTest
  @ValueSource(strings = {"[", "(", "{", "f({a:[", "`${", "<a>", "!"})
  void refusesAFileWithoutLoadingItsConfig(String opening, @TempDir Path project) throws Exception {
    Files.writeString(project.resolve("babel.config.json"), "{broken");
    Path file = Files.writeString(project.resolve("a.js"), "\nx = " + opening.repeat(400_000));
    try (Babel babel = Babel.builder().cwd(project).noCache().build()) {
      assertThatThrownBy(() -> babel.transformFile(file))
          .hasMessageStartingWith(file + ": the nesting passes the limit of 50000 (2:")
          .hasFieldOrPropertyWithValue("kind", BabelException.Kind.TOO_DEEP);
    }
  }

  @Test
  void takesNoCastForAnElement() {
    assertThatCode(() -> NestingCheck.check("a = <T>b\n".repeat(20), Path.of("a.ts"), 3))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f([{a: 1}]);",
        "a = '((((', b = \"\\\"[[[[\";",
        "// ((((\n/* [[[[ */",
        "a = `(((( ${b(`[[[[`)} \\${{{{`;",
        "a = /[/((((]\\(/; return /\\(\\(/;",
        "a = {b: (<p>Don't see http://a.test</p>)};\n",
        "a = b / c('/(');",
        "))))",
        "f(<a><b c={d} /><>text</></a>)\n",
        "const f = <T,>(a: Set<T>) => !!a || i++ + 1\n",
        "a = '<br><br><br><br>' // ----\n",
        "/* (((("
      })
  void passesShallowSourceHoweverOftenItIsRepeated(String code) {
    assertThatCode(() -> NestingCheck.check(code.repeat(20), Path.of("a.js"), 3))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f([{a: (1)}]);",
        "<a><b c='/'><>text <d>",
        "- ~!!a",
        "`${`${`${`${a}`}`}`}`",
        "a = b / ((((c)))) / d;",
        "'\\''; /* a */ {{{{",
        "))))(((("
      })
  void refusesDeepSource(String code) {
    assertThatThrownBy(() -> NestingCheck.check(code, Path.of("a.js"), 3))
        .hasMessageContaining("limit of 3");
  }
}
