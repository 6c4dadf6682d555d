package dev.babelbridge.cli.client;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** The output of a second try at a run. It leaves out what the first try has printed already. */
final class ResumedOutput extends OutputStream {
  private final PrintStream out;
  private final byte[] printed;
  private int matched;
  private boolean caughtUp;

  ResumedOutput(PrintStream out, byte[] printed) {
    this.out = out;
    this.printed = printed;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int next = offset;
    int end = offset + length;
    while (!caughtUp && next < end) {
      if (matched < printed.length && printed[matched] == bytes[next]) {
        matched++;
        next++;
      } else {
        caughtUp = true;
        repeatStartOfLine();
      }
    }
    out.write(bytes, next, end - next);
    if (out.checkError()) {
      throw new IOException("cannot write");
    }
  }

  /** Where the two tries part in the middle of a line, the new line is printed whole. */
  private void repeatStartOfLine() {
    int start = matched;
    while (matched < printed.length && start > 0 && printed[start - 1] != '\n') {
      start--;
    }
    out.write(printed, start, matched - start);
  }
}
