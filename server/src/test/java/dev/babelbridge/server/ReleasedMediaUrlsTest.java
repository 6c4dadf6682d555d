package dev.babelbridge.server;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Version 1 of the stored media URLs still opens. The fixture's README says where it is from. */
class ReleasedMediaUrlsTest {
  private static final Path STORED =
      Path.of(System.getProperty("checkout"), "test-fixtures/service/media-urls-v1");

  @Test
  void servesEveryKindOfEntryWithoutCompilingAgain(@TempDir Path folder) throws Exception {
    Path top = folder.toRealPath();
    Project project = new Project(top);
    byte[] first = Project.fixture("png-rgba.png");
    byte[] second = Project.fixture("png-palette.png");
    project.write("café 1.png", first);
    project.write("copied/a.png", second);
    project.write("../public/copied/a-a789addd.png", first);
    restore(top);

    try (Client client = new Client(project.server().start())) {
      Client.Answer plain = client.get("/caf%C3%A9%201.png").expect(200);
      assertThat(plain.bytes()).isEqualTo(first);
      assertThat(plain.header("Cache-Control")).isEqualTo("no-cache");
      Client.Answer copy = client.get("/copied/a-a789addd.png").expect(200);
      assertThat(copy.bytes()).isEqualTo(first);
      assertThat(copy.header("Cache-Control")).contains("immutable");
      assertThat(client.get("/asked/caf%C3%A9%201.png").expect(200).bytes()).isEqualTo(first);
    }
  }

  private static void restore(Path top) throws Exception {
    byte[] root = top.resolve("root").toString().getBytes(UTF_16BE);
    String scope =
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(root), 0, 8);
    for (String kind : List.of("project", "requests")) {
      Path folder =
          Files.createDirectories(top.resolve("cache/media-urls").resolve(scope).resolve(kind));
      try (Stream<Path> entries = Files.list(STORED.resolve(kind))) {
        for (Path entry : entries.toList()) {
          Files.writeString(
              folder.resolve(entry.getFileName()),
              Files.readString(entry).replace("<top>", top.toString()));
        }
      }
    }
  }
}
