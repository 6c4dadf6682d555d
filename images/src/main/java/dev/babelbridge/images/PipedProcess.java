package dev.babelbridge.images;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Runs a program that reads all of its input before it writes, and says little on errors. */
final class PipedProcess {
  private PipedProcess() {}

  interface Input {
    void write(OutputStream out) throws IOException;
  }

  interface Output<T> {
    T read(InputStream in) throws IOException;
  }

  /** The program ran, and ended with an error. */
  static final class Failure extends IOException {
    private Failure(String message) {
      super(message);
    }
  }

  /** An interrupt ends the program. Pipes ignore interrupts, so another thread works them. */
  static <T> T run(List<String> command, Input input, Output<T> output)
      throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).start();
    try {
      FutureTask<T> exchange = new FutureTask<>(() -> exchange(process, input, output));
      Thread thread = new Thread(exchange, "babel-bridge-pipe");
      thread.setDaemon(true);
      thread.start();
      return exchange.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    } finally {
      process.toHandle().destroyForcibly();
    }
  }

  private static <T> T exchange(Process process, Input input, Output<T> output)
      throws IOException, InterruptedException {
    try (OutputStream out = process.getOutputStream()) {
      input.write(out);
    } catch (IOException closedEarly) {
      // The exit code and the program's own words say more.
    }
    try (InputStream in = process.getInputStream();
        InputStream errors = process.getErrorStream()) {
      T result = output.read(in);
      in.transferTo(OutputStream.nullOutputStream());
      String said = new String(errors.readAllBytes(), UTF_8).strip().replaceAll("\\s+", " ");
      if (process.waitFor() != 0) {
        throw new Failure(said.isEmpty() ? "exit code " + process.exitValue() : said);
      }
      return result;
    }
  }
}
