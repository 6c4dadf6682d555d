package dev.babelbridge.server;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NestingTest {
  @Test
  void takesNoCastForAnElement() {
    assertThatCode(() -> Nesting.check("a = <T>b\n".repeat(20), "a.ts", 3))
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
    assertThatCode(() -> Nesting.check(code.repeat(20), "a.js", 3)).doesNotThrowAnyException();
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
    assertThatThrownBy(() -> Nesting.check(code, "a.js", 3)).hasMessageContaining("limit of 3");
  }
}
