package dev.babelbridge.npm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * The digests that a lock allows for an archive, in the strongest algorithm that it names.
 *
 * @param bits 1 for SHA-1, which old packages still have
 */
record Integrity(int bits, List<String> hex) {
  static Integrity of(LockEntry entry) {
    for (int bits : new int[] {512, 384, 256, 1}) {
      String prefix = "sha" + bits + "-";
      List<String> digests =
          Stream.of(entry.integrity().split("\\s+", -1))
              .filter(
                  text ->
                      text.matches(
                          prefix
                              + "([A-Za-z0-9+/]{4}){6,21}([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?(\\?.*)?"))
              .map(text -> text.substring(prefix.length()).replaceFirst("\\?.*", ""))
              .map(text -> HexFormat.of().formatHex(Base64.getDecoder().decode(text)))
              .toList();
      if (!digests.isEmpty()) {
        return new Integrity(bits, digests);
      }
    }
    throw new InstallException(
        "The lock has no valid integrity for it, so its archive cannot be checked. Remove its entry"
            + " and node_modules, and run `npm install`");
  }

  String fileName() {
    return "sha" + bits + "-" + hex.get(0) + ".tgz";
  }

  boolean matches(Path archive) throws IOException {
    try (InputStream in = Files.newInputStream(archive)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-" + bits);
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        digest.update(buffer, 0, count);
      }
      return hex.contains(HexFormat.of().formatHex(digest.digest()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
