package dev.babelbridge.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Disk;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ledger and the files behind the media route, when the disk does not play along. */
class MediaStorageTest {
  @TempDir Path folder;

  private Binding binding() {
    return new Binding(folder.resolve("a.png"), null, Digest.of("a"), "image/png", true);
  }

  @Test
  void aFullLedgerDropsItsOldestEntries() throws Exception {
    Ledger ledger = new Ledger(folder, 20);
    ledger.put("/old.png", binding());
    Files.setLastModifiedTime(folder.resolve(Disk.list(folder).get(0)), FileTime.fromMillis(0));
    for (int i = 0; i < 50; i++) {
      ledger.put("/" + i + ".png", binding());
    }
    assertThat(Disk.list(folder)).hasSizeBetween(18, 20);
    assertThat(ledger.get("/old.png")).isEmpty();
    assertThat(ledger.get("/49.png")).contains(binding());
  }

  @Test
  void aCorruptEntryIsMissingUntilItIsWrittenAgain() throws Exception {
    Ledger ledger = new Ledger(folder, 20);
    ledger.put("/a.png", binding());
    Files.writeString(folder.resolve(Disk.list(folder).get(0)), "{\"source\": 1");
    assertThat(ledger.get("/a.png")).isEmpty();
    ledger.put("/a.png", binding());
    assertThat(new Ledger(folder, 20).get("/a.png")).contains(binding());
  }

  @Test
  void aLedgerThatCannotBeWrittenServesFromMemory() throws Exception {
    Ledger ledger = new Ledger(Files.createFile(folder.resolve("file")).resolve("below"), 20);
    ledger.put("/a.png", binding());
    assertThat(ledger.get("/a.png")).contains(binding());
  }

  @Test
  void aFileThatChangesWhileItIsSentGivesNoneOfItsNewBytes() throws Exception {
    Path path = Files.write(folder.resolve("a.bin"), new byte[3 * MediaFile.BLOCK]);
    MediaFile file = MediaFile.open(path, "MD5", new Roots(folder, List.of()).digests());
    ByteArrayOutputStream sent =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int from, int length) {
            super.write(bytes, from, length);
            assertThat(path.toFile().setLastModified(0)).isTrue();
          }
        };
    assertThatIOException().isThrownBy(() -> file.copy(0, 3L * MediaFile.BLOCK, sent));
    assertThat(sent.size()).isEqualTo(MediaFile.BLOCK);
  }
}
