package dev.babelbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The same bytes and exit code as the real {@code @babel/cli}: see test-fixtures/cli/record.js. */
@ParameterizedClass
@EnumSource(Project.Way.class)
class DropInTest {
  @Parameter Project.Way way;
  @TempDir Path root;

  @TestFactory
  Stream<DynamicTest> doesWhatBabelCliDid() throws IOException {
    Fields recorded =
        Fields.parse(Files.readString(Project.CHECKOUT.resolve("test-fixtures/cli/recorded.json")));
    return recorded.objects("runs").stream()
        .map(
            run -> dynamicTest(run.string("command"), () -> replay(run, recorded.string("stdin"))));
  }

  private void replay(Fields expected, String stdin) throws IOException {
    Project project = new Project(Files.createTempDirectory(root, "project"), way);
    project.copy("test-fixtures/cli/project", "");
    project.stdin = stdin.getBytes(UTF_8);
    Map<String, String> files = project.contents();
    Fields changed = expected.optionalObject("changed").orElseThrow();
    changed.map().forEach((name, text) -> files.compute(name, (key, old) -> (String) text));

    String command = expected.string("command");
    Project.Run run = project.run(command + " --threads 1");
    assertThat(run.status()).as("%s: %s", command, run).isEqualTo(expected.number("status"));
    assertThat(run.out().replaceFirst("\\(\\d+ms.*\\)", "(TIME)"))
        .as(command)
        .isEqualTo(expected.string("stdout"));
    assertThat(project.contents()).as(command).containsExactlyInAnyOrderEntriesOf(files);
    assertThat(run.err().isEmpty()).as("%s: %s", command, run).isEqualTo(run.status() == 0);
  }
}
