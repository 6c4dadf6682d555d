package dev.babelbridge.compatibility;

import static dev.babelbridge.compatibility.Checkout.CURRENT;
import static dev.babelbridge.compatibility.Checkout.RELEASED;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command still has the flags that the release lists in its help. */
class FlagsTest {
  private static final Pattern FLAG = Pattern.compile("(?m)^ +(-\\w, )?--[\\w-]+");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--help",
        "probe --help",
        "config --help",
        "types --help",
        "bundle --help",
        "preview --no-jit --help",
        "serve --no-jit --help"
      })
  void noFlagIsGone(String arguments, @TempDir Path folder) throws Exception {
    Path project = Project.in(folder).root();
    List<String> released = flags(RELEASED.cli(project, arguments.split(" ", -1)));
    assertThat(released).isNotEmpty();
    assertThat(flags(CURRENT.cli(project, arguments.split(" ", -1)))).containsAll(released);
  }

  private static List<String> flags(Command help) throws Exception {
    return FLAG.matcher(help.run())
        .results()
        .map(MatchResult::group)
        .flatMap(names -> Pattern.compile(", ").splitAsStream(names.strip()))
        .toList();
  }
}
