package dev.babelbridge.internal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Identifies content.
 *
 * @param algorithm a {@link java.security.MessageDigest} name, or another from {@link
 *     #algorithmNamed}
 * @param hex lower case
 * @param size bytes
 */
public record Digest(String algorithm, String hex, long size) {
  /** The algorithm for content that nobody asked to have hashed in another way. */
  public static final String DEFAULT = "SHA-256";

  private static final int BLOCK = 128 * 1024;

  /** What Node's {@code crypto.getHashes()} lists. */
  public static List<String> algorithmNames() {
    String names =
        """
        RSA-MD5 RSA-RIPEMD160 RSA-SHA1 RSA-SHA1-2 RSA-SHA224 RSA-SHA256 RSA-SHA3-224 RSA-SHA3-256
        RSA-SHA3-384 RSA-SHA3-512 RSA-SHA384 RSA-SHA512 RSA-SHA512/224 RSA-SHA512/256 RSA-SM3
        blake2b512 blake2s256 id-rsassa-pkcs1-v1_5-with-sha3-224 id-rsassa-pkcs1-v1_5-with-sha3-256
        id-rsassa-pkcs1-v1_5-with-sha3-384 id-rsassa-pkcs1-v1_5-with-sha3-512 md5 md5-sha1
        md5WithRSAEncryption ripemd ripemd160 ripemd160WithRSA rmd160 sha1 sha1WithRSAEncryption
        sha224 sha224WithRSAEncryption sha256 sha256WithRSAEncryption sha3-224 sha3-256 sha3-384
        sha3-512 sha384 sha384WithRSAEncryption sha512 sha512-224 sha512-224WithRSAEncryption
        sha512-256 sha512-256WithRSAEncryption sha512WithRSAEncryption shake128 shake256 sm3
        sm3WithRSAEncryption ssl3-md5 ssl3-sha1\
        """;
    return List.of(names.split("\\s", -1));
  }

  /** The name here of what Node calls {@code sha256}, {@code blake2b512} and so on. */
  public static Optional<String> algorithmNamed(String nodeName) {
    String name =
        nodeName
            .toUpperCase(Locale.ROOT)
            .replaceFirst("^(RSA|SSL3|ID-RSASSA-PKCS1-V1_5-WITH)-", "")
            .replaceFirst("WITHRSA(ENCRYPTION)?$", "")
            .replaceFirst("^SHA1-2$", "SHA1")
            .replaceFirst("^SHA(?:2?-)?(1|224|256|384|512)(?=$|[-/])", "SHA-$1")
            .replaceFirst("^SHA-512-", "SHA-512/")
            .replaceFirst("^(RIPEMD(-160)?|RMD160)$", "RIPEMD160")
            .replaceFirst("^(BLAKE2[BS]|SHAKE)-", "$1");
    String inJdk = "MD5|SHA-(1|224|256|384|512(/224|/256)?)|SHA3-(224|256|384|512)";
    return Optional.of(name).filter(n -> n.matches(inJdk) || Hasher.isBeyondJdk(n));
  }

  /** Whether {@link java.security.MessageDigest} knows a name from {@link #algorithmNamed}. */
  public static boolean isInJdk(String algorithm) {
    return !Hasher.isBeyondJdk(algorithm);
  }

  public static Digest of(byte[] content) {
    return of(content, DEFAULT);
  }

  /**
   * Hashes bytes.
   *
   * @throws IllegalArgumentException naming the dependency to add, if the algorithm needs one
   */
  public static Digest of(byte[] content, String algorithm) {
    Hasher hasher = new Hasher(algorithm);
    hasher.update(ByteBuffer.wrap(content));
    return new Digest(algorithm, hasher.hex(), content.length);
  }

  /** Hashes the UTF-16 units, so that texts which UTF-8 cannot tell apart still differ. */
  public static Digest of(String text) {
    ByteBuffer units = ByteBuffer.allocate(text.length() * 2);
    units.asCharBuffer().put(text.toCharArray());
    return of(units.array());
  }

  /** Streams a file of any size. */
  static Digest of(Path file, String algorithm) throws IOException {
    Hasher hasher = new Hasher(algorithm);
    long size = 0;
    try (SeekableByteChannel channel = Disk.open(file)) {
      ByteBuffer block = ByteBuffer.allocate((int) Math.min(BLOCK, channel.size() + 1));
      while (channel.read(block.clear()) >= 0) {
        size += block.position();
        hasher.update(block.flip());
      }
    }
    return new Digest(algorithm, hasher.hex(), size);
  }
}
