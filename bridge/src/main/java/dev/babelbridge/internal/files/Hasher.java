package dev.babelbridge.internal.files;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * One running hash, by any algorithm that Node has. Those that the JDK lacks come from Bouncy
 * Castle. That is an optional dependency, since its jar is large and its signature breaks shaded
 * jars, so it is reached by reflection and only when one of them is asked for.
 */
final class Hasher {
  /** Node's {@code md5-sha1}: the two digests, one after the other. */
  static final String MD5_SHA1 = "MD5-SHA1";

  private static final String PACKAGE = "org.bouncycastle.jcajce.provider.digest.";

  /**
   * A {@link MessageDigest} class of Bouncy Castle, and how many bytes of its output Node gives.
   */
  private record External(String className, int bytes) {}

  private static final Map<String, External> EXTERNAL =
      Map.of(
          "RIPEMD160", new External("RIPEMD160$Digest", 20),
          "BLAKE2B512", new External("Blake2b$Blake2b512", 64),
          "BLAKE2S256", new External("Blake2s$Blake2s256", 32),
          "SM3", new External("SM3$Digest", 32),
          "SHAKE128", new External("SHA3$DigestShake128_256", 16),
          "SHAKE256", new External("SHA3$DigestShake256_512", 32));

  private final List<MessageDigest> parts;
  private final int maxBytes;

  /**
   * Starts a hash.
   *
   * @throws IllegalArgumentException if the algorithm is unknown, or its library is absent
   */
  Hasher(String algorithm) {
    External external = EXTERNAL.get(algorithm);
    if (external != null) {
      parts = List.of(load(algorithm, external));
    } else if (algorithm.equals(MD5_SHA1)) {
      parts = List.of(builtIn("MD5"), builtIn("SHA-1"));
    } else {
      parts = List.of(builtIn(algorithm));
    }
    maxBytes = external == null ? Integer.MAX_VALUE : external.bytes();
  }

  /** Whether this is one of the algorithms of Node that {@link MessageDigest} does not know. */
  static boolean isBeyondJdk(String algorithm) {
    return algorithm.equals(MD5_SHA1) || EXTERNAL.containsKey(algorithm);
  }

  void update(ByteBuffer bytes) {
    for (MessageDigest part : parts) {
      part.update(bytes.duplicate());
    }
  }

  /** Ends the hash. */
  String hex() {
    StringBuilder hex = new StringBuilder();
    for (MessageDigest part : parts) {
      byte[] bytes = part.digest();
      HexFormat.of().formatHex(hex, bytes, 0, Math.min(maxBytes, bytes.length));
    }
    return hex.toString();
  }

  private static MessageDigest builtIn(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalArgumentException("Unknown hash algorithm " + algorithm, e);
    }
  }

  private static MessageDigest load(String algorithm, External external) {
    try {
      return Class.forName(PACKAGE + external.className())
          .asSubclass(MessageDigest.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          "The hash algorithm %s needs Bouncy Castle. Add the dependency %s"
              .formatted(algorithm, "org.bouncycastle:bcprov-jdk18on"),
          e);
    }
  }
}
