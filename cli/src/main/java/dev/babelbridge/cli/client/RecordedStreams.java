package dev.babelbridge.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.cli.console.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.SequenceInputStream;
import java.util.Arrays;

/** A caller's streams, with all that has passed through them, so that a run can be tried again. */
final class RecordedStreams {
  private final Shell shell;
  private final ByteArrayOutputStream in = new ByteArrayOutputStream();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private boolean inputEnded;

  RecordedStreams(Shell shell) {
    this.shell = shell;
  }

  /** Some standard input; none at its end. */
  byte[] read() throws IOException {
    byte[] block = new byte[Connection.BLOCK];
    int length = inputEnded ? -1 : shell.in().read(block);
    inputEnded = length < 0;
    byte[] bytes = Arrays.copyOf(block, Math.max(length, 0));
    in.writeBytes(bytes);
    return bytes;
  }

  void printOut(byte[] bytes) {
    out.writeBytes(bytes);
    shell.out().write(bytes, 0, bytes.length);
  }

  void printErr(byte[] bytes) {
    err.writeBytes(bytes);
    shell.err().write(bytes, 0, bytes.length);
  }

  /** A shell that reads the input from its start again, and prints nothing twice. */
  Shell resume() {
    InputStream read = new ByteArrayInputStream(in.toByteArray());
    return shell.withStreams(
        inputEnded ? read : new SequenceInputStream(read, shell.in()),
        resume(shell.out(), out),
        resume(shell.err(), err));
  }

  private static PrintStream resume(PrintStream stream, ByteArrayOutputStream printed) {
    return printed.size() == 0
        ? stream
        : new PrintStream(new ResumedOutput(stream, printed.toByteArray()), true, UTF_8);
  }
}
