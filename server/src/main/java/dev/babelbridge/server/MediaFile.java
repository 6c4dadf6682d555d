package dev.babelbridge.server;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Digests;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Stamp;
import dev.babelbridge.media.MediaProbe;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;

/** One version of a file. It gives out that version's bytes or fails, however the file changes. */
sealed interface MediaFile {
  int BLOCK = 256 * 1024;

  Digest digest();

  /** The type that the bytes show. Throws a {@code MediaException} if they are not media. */
  String probeMime();

  void copy(long start, long length, OutputStream out) throws IOException;

  static MediaFile open(Path file, String algorithm, Digests digests) throws IOException {
    Stamp stamp = Stamp.of(file);
    if (stamp.size() > BLOCK) {
      return new Streamed(file, stamp, digests.of(file, algorithm));
    }
    return new Held(Disk.read(file), algorithm);
  }

  /** A small file, whose digest is of the very bytes that are sent. */
  final class Held implements MediaFile {
    private final byte[] bytes;
    private final Digest digest;

    private Held(byte[] bytes, String algorithm) {
      this.bytes = bytes;
      this.digest = Digest.of(bytes, algorithm);
    }

    @Override
    public Digest digest() {
      return digest;
    }

    @Override
    public String probeMime() {
      return MediaProbe.probe(bytes).mime();
    }

    @Override
    public void copy(long start, long length, OutputStream out) throws IOException {
      out.write(bytes, (int) start, (int) length);
    }
  }

  /** A large file. A block is sent only if the stamp from before hashing holds after reading it. */
  record Streamed(Path file, Stamp stamp, Digest digest) implements MediaFile {
    @Override
    public String probeMime() {
      return MediaProbe.probe(file).mime();
    }

    @Override
    public void copy(long start, long length, OutputStream out) throws IOException {
      ByteBuffer block = ByteBuffer.allocate((int) Math.min(BLOCK, length));
      try (SeekableByteChannel channel = Disk.open(file)) {
        channel.position(start);
        for (long left = length; left > 0; left -= block.position()) {
          block.clear().limit((int) Math.min(BLOCK, left));
          if (channel.read(block) < 0 || !stamp.equals(Stamp.find(file))) {
            throw new IOException("the file changed while it was being sent");
          }
          out.write(block.array(), 0, block.position());
        }
      }
    }
  }
}
