package dev.babelbridge.cli.client;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/**
 * Carries one run between a client and the daemon, as messages: a byte for the type, four for the
 * length, and the content. One thread may receive while others send. Both ends are always of the
 * same version. A client cancels its run by closing the connection, as dying does too.
 */
public final class Connection implements Closeable {
  /** The most output or input that one message carries. */
  public static final int BLOCK = 64 * 1024;

  /** Far more than the system allows for a command line and an environment. */
  private static final int MAX_LENGTH = 32 << 20;

  private static final int HEADER = 5;

  /** What a message means. */
  public enum MessageType {
    /** From the client, first: a {@link RunRequest}. */
    RUN,
    /** From the client, on demand: some standard input, or none at its end. */
    INPUT,
    /** From the client, on demand: why standard input cannot be read. */
    INPUT_FAILED,
    /** The command wants standard input. */
    READ,
    /** Bytes for standard output. */
    OUT,
    /** Bytes for standard error. */
    ERR,
    /** The daemon is alive. Sent every second. */
    PULSE,
    /** The run is over: one byte, the exit code. */
    EXIT,
    /** The client is to run the command by itself. */
    DECLINED,
    /** The daemon is leaving, and the client is to start another. */
    RETIRED
  }

  /** One message. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
  public record Message(MessageType type, byte[] content) {}

  private final SocketChannel channel;

  public Connection(SocketChannel channel) {
    this.channel = channel;
  }

  public void send(MessageType type) throws IOException {
    send(type, new byte[0], 0, 0);
  }

  public void send(MessageType type, byte[] content) throws IOException {
    send(type, content, 0, content.length);
  }

  public synchronized void send(MessageType type, byte[] content, int offset, int length)
      throws IOException {
    ByteBuffer message = ByteBuffer.allocate(HEADER + length);
    message.put(codeOf(type)).putInt(length).put(content, offset, length).flip();
    while (message.hasRemaining()) {
      channel.write(message);
    }
  }

  @SuppressWarnings("EnumOrdinal") // Both ends have the same enum.
  private static byte codeOf(MessageType type) {
    return (byte) type.ordinal();
  }

  /** Waits for a message. Throws if the other end is gone, or sends something else. */
  public Message receive() throws IOException {
    ByteBuffer header = ByteBuffer.wrap(read(HEADER));
    int type = header.get();
    int length = header.getInt();
    MessageType[] types = MessageType.values();
    if (type < 0 || type >= types.length || length < 0 || length > MAX_LENGTH) {
      throw new IOException("not a message");
    }
    return new Message(types[type], read(length));
  }

  private byte[] read(int length) throws IOException {
    byte[] bytes = new byte[length];
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer) < 0) {
        throw new EOFException();
      }
    }
    return bytes;
  }

  /** Safe from any thread, and ends a wait in another. */
  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException closedAllTheSame) {
      // Nothing is left to send.
    }
  }
}
