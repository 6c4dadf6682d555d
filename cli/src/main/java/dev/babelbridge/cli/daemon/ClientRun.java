package dev.babelbridge.cli.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.cli.client.Connection;
import dev.babelbridge.cli.client.Connection.Message;
import dev.babelbridge.cli.client.Connection.MessageType;
import dev.babelbridge.cli.client.RunRequest;
import dev.babelbridge.cli.command.Commands;
import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.pool.WarmPool;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Runs one command on the calling thread, in a shell whose streams lead to the client. */
final class ClientRun {
  private final Connection connection;
  private final RunRequest request;
  private final WarmPool pool;
  private final BlockingQueue<Message> input = new LinkedBlockingQueue<>();
  private final CountDownLatch over = new CountDownLatch(1);

  ClientRun(Connection connection, RunRequest request, WarmPool pool) {
    this.connection = connection;
    this.request = request;
    this.pool = pool;
  }

  void run() throws IOException {
    Thread command = Thread.currentThread();
    connection.send(MessageType.PULSE);
    DaemonServer.start("babel-bridge-input", () -> listen(command));
    DaemonServer.start("babel-bridge-pulse", this::pulse);
    Shell shell =
        new Shell(
            new ClientInput(),
            new PrintStream(new ClientOutput(MessageType.OUT), true, UTF_8),
            new PrintStream(new ClientOutput(MessageType.ERR), true, UTF_8),
            Path.of(request.cwd()),
            request.environment(),
            request.terminal(),
            request.outTerminal(),
            pool);
    try {
      int status = Commands.run(shell, request.args().toArray(String[]::new));
      connection.send(MessageType.EXIT, new byte[] {(byte) status});
    } finally {
      over.countDown();
    }
  }

  /** A client that goes away, as on Ctrl-C, takes its run with it. */
  private void listen(Thread command) {
    try {
      while (true) {
        input.add(connection.receive());
      }
    } catch (IOException gone) {
      command.interrupt();
    }
  }

  private void pulse() {
    try {
      while (!over.await(1, TimeUnit.SECONDS)) {
        connection.send(MessageType.PULSE);
      }
    } catch (IOException | InterruptedException gone) {
      connection.close();
    }
  }

  private final class ClientOutput extends OutputStream {
    private final MessageType stream;

    ClientOutput(MessageType stream) {
      this.stream = stream;
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int sent = 0; sent < length; sent += Connection.BLOCK) {
        connection.send(stream, bytes, offset + sent, Math.min(Connection.BLOCK, length - sent));
      }
    }
  }

  /** Asks for input only as it is read, so that a command which wants none leaves it to others. */
  private final class ClientInput extends InputStream {
    private ByteArrayInputStream block = new ByteArrayInputStream(new byte[0]);

    @Override
    public int read() throws IOException {
      return block().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      return length == 0 ? 0 : block().read(bytes, offset, length);
    }

    private ByteArrayInputStream block() throws IOException {
      if (block.available() == 0) {
        connection.send(MessageType.READ);
        try {
          Message answer = input.take();
          if (answer.type() != MessageType.INPUT) {
            throw new IOException(new String(answer.content(), UTF_8));
          }
          block = new ByteArrayInputStream(answer.content());
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException();
        }
      }
      return block;
    }
  }
}
