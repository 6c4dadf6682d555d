package dev.babelbridge.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DigestTest {
  /** What Node gives for the text "babel-bridge", under each name of {@code getHashes()}. */
  private static final Path ON_NODE =
      Path.of(System.getProperty("checkout"), "test-fixtures/plugin/node-hashes.json");

  @Test
  void hashesAsNodeDoesUnderEachOfItsNames(@TempDir Path folder) throws IOException {
    Map<String, Object> expected = Fields.parse(Files.readString(ON_NODE)).map();
    byte[] bytes = "babel-bridge".getBytes(UTF_8);
    Path file = Files.write(folder.resolve("a"), bytes);
    assertThat(Digest.algorithmNames()).containsExactlyInAnyOrderElementsOf(expected.keySet());
    for (String name : Digest.algorithmNames()) {
      String algorithm = Digest.algorithmNamed(name).orElseThrow();
      assertThat(Digest.of(bytes, algorithm).hex()).as(name).isEqualTo(expected.get(name));
      assertThat(Digest.of(file, algorithm).hex()).as(name).isEqualTo(expected.get(name));
    }
  }

  @Test
  void knowsNoNameThatNodeRefuses() {
    assertThat(Digest.algorithmNamed("md4")).isEmpty();
    assertThat(Digest.algorithmNamed("blake2b")).isEmpty();
  }
}
