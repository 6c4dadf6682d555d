package dev.babelbridge.server.http;

import dev.babelbridge.build.SourceFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.eclipse.jetty.io.Content;

/**
 * A response body that an ETag stands for.
 *
 * @param tag the ETag, without its quotes
 * @param size bytes
 * @param ranges whether a request may ask for a part
 */
public record TaggedBody(String type, String tag, long size, boolean ranges, Bytes bytes) {
  /** Where the body's bytes come from. */
  public interface Bytes {
    /** Writes exactly {@code length} bytes, the last of them as the last write, or fails. */
    void writeTo(Content.Sink sink, long start, long length) throws IOException;

    static Bytes of(byte[] content) {
      return (sink, start, length) ->
          Content.Sink.write(sink, true, ByteBuffer.wrap(content, (int) start, (int) length));
    }

    /** Reads a file in blocks, and sends each only if {@code unchanged} holds after reading it. */
    static Bytes of(Path file, BooleanSupplier unchanged) {
      return (sink, start, length) -> {
        ByteBuffer block = ByteBuffer.allocate((int) Math.min(BLOCK, length));
        try (SeekableByteChannel channel = SourceFiles.open(file)) {
          channel.position(start);
          long left = length;
          do {
            block.clear().limit((int) Math.min(BLOCK, left));
            if (channel.read(block) < 0 || !unchanged.getAsBoolean()) {
              throw new IOException("the file changed while it was being sent");
            }
            left -= block.position();
            Content.Sink.write(sink, left == 0, block.flip());
          } while (left > 0);
        }
      };
    }
  }

  /** How many bytes of a file are read at once. */
  public static final int BLOCK = 256 * 1024;

  /** The ETag for a digest in hex. */
  public static String tagOf(String digest) {
    return digest.substring(0, 32);
  }

  String etag() {
    // Jetty takes a dash for the start of a suffix, and would never find such a tag to match.
    return '"' + tag.replace('-', '_') + '"';
  }
}
