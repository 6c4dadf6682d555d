package dev.babelbridge.cli.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DaemonChoiceTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          true,  '',                          src -d lib
          true,  '',                          src -d preview
          true,  '',                          bundle --server a.jsx
          true,  CI=,                         src
          true,  CI=true BABEL_BRIDGE_DAEMON=1, src
          false, CI=false,                    src
          false, BABEL_BRIDGE_DAEMON=0,       src
          false, BABEL_BRIDGE_DAEMON=1,       src --no-daemon
          false, '',                          src -wd lib
          false, '',                          src -d lib --watch
          false, '',                          --no-jit serve
          false, '',                          probe a.png
          false, '',                          --status
          false, '',                          src -o /dev/stdout
          false, JAVA_OPTS=-javaagent:a.jar,  src
          """)
  void decides(boolean wanted, String variables, String command) {
    Map<String, String> environment = new HashMap<>();
    for (String variable : variables.split(" ", -1)) {
      String[] sides = variable.split("=", 2);
      environment.put(sides[0], sides[sides.length - 1]);
    }
    assertThat(DaemonChoice.wanted(environment, command.split(" ", -1))).isEqualTo(wanted);
  }
}
