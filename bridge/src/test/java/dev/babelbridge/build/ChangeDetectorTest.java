package dev.babelbridge.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangeDetectorTest {
  @TempDir Path folder;

  @Test
  void savingTheSameBytesIsAChangeOnlyByDate() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "one");
    ChangeDetector byContent = ChangeDetector.byContent();
    ChangeDetector byDate = ChangeDetector.byDate();
    byContent.watch(file);
    byDate.watch(file);
    assertThat(byDate.changed()).isFalse();
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    assertThat(byContent.changed()).isFalse();
    assertThat(byDate.changed()).isTrue();

    Files.setLastModifiedTime(Files.writeString(file, "two"), FileTime.fromMillis(0));
    assertThat(byContent.changes()).containsExactly(file);
    assertThat(byContent.takeChanges()).containsExactly(file);
    assertThat(byContent.changed()).isFalse();
  }

  @Test
  void seesNamesComeAndGo() throws Exception {
    Path file = folder.resolve("a");
    ChangeDetector changes = ChangeDetector.byContent();
    changes.watch(file);
    changes.watch(folder);
    Files.writeString(file, "");
    changes.awaitChange();
    assertThat(changes.takeChanges()).containsExactlyInAnyOrder(file, folder);
    changes.retainOnly(List.of(file));
    Files.delete(file);
    assertThat(changes.changes()).containsExactly(file);
  }

  @Test
  void aLookupFollowsLinksButNotContent() throws IOException {
    Path first = Files.writeString(folder.resolve("first"), "");
    Path link = Files.createSymbolicLink(folder.resolve("link"), first);
    ChangeDetector changes = ChangeDetector.byContent();
    changes.watchLookup(link);
    Files.writeString(first, "edited");
    assertThat(changes.changed()).isFalse();
    Files.delete(link);
    Files.createSymbolicLink(link, Files.writeString(folder.resolve("second"), "edited"));
    assertThat(changes.changes()).containsExactly(link);
  }

  @Test
  void aFileEditedSinceItWasReadCountsAsChanged() throws Exception {
    Instant read = Instant.now().minusSeconds(5);
    Path file = Files.writeString(folder.resolve("a"), "");
    for (ChangeDetector changes : List.of(ChangeDetector.byContent(), ChangeDetector.byDate())) {
      changes.watch(List.of(file), read);
      assertThat(changes.takeChanges()).containsExactly(file);
      assertThat(changes.changed()).isFalse();
    }
  }
}
