package dev.babelbridge.ssr.internal.styles;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A running Dart Sass, which compiles one stylesheet at a time. It ends by itself when its input
 * closes, and one that hangs is killed, so it never outlives the JVM.
 */
final class SassProgram implements AutoCloseable {
  /** Each compilation ends before the next starts, so they can share a number. */
  private static final int COMPILATION = 1;

  private final List<String> command;
  private final Process process;
  private final Thread atExit = new Thread(this::kill, "babel-bridge-sass-exit");

  /** The messages of one compilation. */
  interface Dialogue<T> {
    T run() throws IOException;
  }

  SassProgram(List<String> command, Path folder) throws IOException {
    this.command = command;
    this.process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Runtime.getRuntime().addShutdownHook(atExit);
  }

  boolean runs(List<String> wanted) {
    return process.isAlive() && command.equals(wanted);
  }

  /** Stops the program if the dialogue fails, or takes too long. */
  <T> T within(Duration timeout, Dialogue<T> dialogue) throws IOException {
    CompletableFuture<Boolean> late =
        new CompletableFuture<Boolean>()
            .completeOnTimeout(true, timeout.toMillis(), TimeUnit.MILLISECONDS);
    CompletableFuture<Void> killed =
        late.thenAccept(
            timedOut -> {
              if (timedOut) {
                kill();
              }
            });
    try {
      return dialogue.run();
    } catch (IOException | RuntimeException e) {
      close();
      throw new IOException(
          late.getNow(false)
              ? "Sass did not finish in " + timeout.toSeconds() + " s, and was stopped"
              : "Sass stopped with no result: " + e,
          e);
    } finally {
      late.complete(false);
      killed.join();
    }
  }

  void send(Protobuf message) throws IOException {
    byte[] bytes = message.toBytes();
    ByteArrayOutputStream packet = new ByteArrayOutputStream();
    Protobuf.writeNumber(packet, 1 + bytes.length);
    packet.write(COMPILATION);
    packet.writeBytes(bytes);
    packet.writeTo(process.getOutputStream());
    process.getOutputStream().flush();
  }

  Protobuf receive() throws IOException {
    InputStream packet = new ByteArrayInputStream(Protobuf.readBytes(process.getInputStream()));
    Protobuf.readNumber(packet);
    return Protobuf.read(packet);
  }

  /** The program may be a script that starts the real one. */
  private void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  @Override
  public void close() {
    kill();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException exiting) {
      // The hook is running, or has run.
    }
  }
}
