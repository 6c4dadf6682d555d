package dev.babelbridge.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.cli.console.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RecordedStreamsTest {
  @Test
  void aSecondTryReadsAllInputAndRepeatsNoOutput() throws IOException {
    byte[] input = "x".repeat(Connection.BLOCK + 7).getBytes(UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    RecordedStreams streams =
        new RecordedStreams(
            new Shell(
                new ByteArrayInputStream(input),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                Path.of("/"),
                Map.of(),
                false,
                false));
    assertThat(streams.read()).hasSize(Connection.BLOCK);
    streams.printOut("one\ntw".getBytes(UTF_8));
    streams.printErr("a.js: bad\nb.js: bad\n".getBytes(UTF_8));

    Shell again = streams.resume();
    assertThat(again.in().readAllBytes()).isEqualTo(input);
    again.out().print("one\ntwo\nthree\n");
    again.err().print("a.js: bad\nb.js: worse\n");
    assertThat(out.toString(UTF_8)).isEqualTo("one\ntwo\nthree\n");
    assertThat(err.toString(UTF_8)).isEqualTo("a.js: bad\nb.js: bad\nb.js: worse\n");
  }
}
