package dev.babelbridge;

import static dev.babelbridge.Projects.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BabelTest {
  @TempDir Path project;

  @ParameterizedTest
  @ValueSource(ints = {7, 8})
  void followsTheBabelrc(int major) {
    write(
        project,
        ".babelrc",
        "{presets: [['@babel/react', {runtime: 'classic', development: false}], 'typescript']}");
    write(project, "src/a.tsx", "const a: Node = <b/>;");
    try (Babel babel = Projects.babel(project).babelVersion(major).build()) {
      assertThat(babel.transformFile(Path.of("src/a.tsx")).code())
          .isEqualTo("const a = /*#__PURE__*/React.createElement(\"b\", null);");
    }
  }

  @Test
  void compilesFiveThousandJoinedStrings() {
    String code = "x = " + "\"a\" + ".repeat(5000) + "y;";
    try (Babel babel = Projects.babel(project).build()) {
      assertThat(babel.transform(code, Options.builder().preset("@babel/env").build()).code())
          .endsWith(code);
    }
  }
}
