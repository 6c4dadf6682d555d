package dev.babelbridge.internal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/**
 * Identifies content.
 *
 * @param algorithm a {@link MessageDigest} name
 * @param hex lower case
 * @param size bytes
 */
public record Digest(String algorithm, String hex, long size) {
  /** The algorithm for content that nobody asked to have hashed in another way. */
  public static final String DEFAULT = "SHA-256";

  private static final int BLOCK = 128 * 1024;

  /** Java's name for what Node calls {@code sha256}, {@code sha512-256} and so on. */
  public static Optional<String> algorithmNamed(String nodeName) {
    String name =
        nodeName
            .toUpperCase(Locale.ROOT)
            .replaceFirst("^(RSA|SSL3)-", "")
            .replaceFirst("WITHRSA(ENCRYPTION)?$", "")
            .replaceFirst("^SHA-?(1|224|256|384|512)(?=$|[-/])", "SHA-$1")
            .replaceFirst("^SHA-512-", "SHA-512/");
    return Optional.of(name)
        .filter(n -> n.matches("MD5|SHA-(1|224|256|384|512(/224|/256)?)|SHA3-(224|256|384|512)"));
  }

  public static Digest of(byte[] content) {
    return of(content, DEFAULT);
  }

  public static Digest of(byte[] content, String algorithm) {
    return new Digest(
        algorithm, HexFormat.of().formatHex(start(algorithm).digest(content)), content.length);
  }

  /** Hashes the UTF-16 units, so that texts which UTF-8 cannot tell apart still differ. */
  public static Digest of(String text) {
    ByteBuffer units = ByteBuffer.allocate(text.length() * 2);
    units.asCharBuffer().put(text.toCharArray());
    return of(units.array());
  }

  /** Streams a file of any size. */
  static Digest of(Path file, String algorithm) throws IOException {
    MessageDigest digest = start(algorithm);
    long size = 0;
    try (SeekableByteChannel channel = Disk.open(file)) {
      ByteBuffer block = ByteBuffer.allocate((int) Math.min(BLOCK, channel.size() + 1));
      while (channel.read(block.clear()) >= 0) {
        size += block.position();
        digest.update(block.flip());
      }
    }
    return new Digest(algorithm, HexFormat.of().formatHex(digest.digest()), size);
  }

  private static MessageDigest start(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalArgumentException("Unknown hash algorithm " + algorithm, e);
    }
  }
}
