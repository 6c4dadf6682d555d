package dev.babelbridge.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FreshnessTest {
  @TempDir Path folder;
  @TempDir Path elsewhere;
  private Reads reads;

  @BeforeEach
  void start() {
    reads = new Reads(new Workspace(folder, Map.of(), List.of()));
  }

  /** Checked often enough, and late enough, to go by stamps. */
  private Freshness trusting() throws InterruptedException {
    Freshness freshness = new Freshness(reads.workspace(), reads.facts());
    Thread.sleep(70);
    for (int i = 0; i < 3; i++) {
      assertThat(freshness.check()).isTrue();
    }
    return freshness;
  }

  @Test
  void seesEachOfManyEditsWithinOneTick() throws IOException {
    Path file = folder.resolve("a");
    for (int i = 0; i < 500; i++) {
      Files.writeString(file, "" + i % 10);
      Reads once = new Reads(reads.workspace());
      once.digest(file, Digest.DEFAULT);
      Freshness freshness = new Freshness(reads.workspace(), once.facts());
      assertThat(freshness.check()).isTrue();
      assertThat(freshness.check()).as("once it goes by the stamp").isTrue();
      Files.writeString(file, "x");
      assertThat(freshness.check()).isFalse();
    }
  }

  @Test
  void seesALinksTargetAppear() throws Exception {
    reads.kind(Files.createSymbolicLink(folder.resolve("link"), elsewhere.resolve("target")));
    Freshness freshness = trusting();
    Files.createFile(elsewhere.resolve("target"));
    assertThat(freshness.check()).isFalse();
  }

  @Test
  void seesAFileAppearInANewFolder() throws Exception {
    reads.kind(folder.resolve("new/deep/file"));
    Freshness freshness = trusting();
    Files.createFile(Files.createDirectories(folder.resolve("new/deep")).resolve("file"));
    assertThat(freshness.check()).isFalse();
  }

  @Test
  void seesALinkTurnAndAListingGrow() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("link"), elsewhere);
    reads.realPath(link);
    reads.list(elsewhere);
    Freshness freshness = trusting();
    Path added = Files.createFile(elsewhere.resolve("added"));
    assertThat(freshness.check()).isFalse();
    Files.delete(added);
    assertThat(freshness.check()).isTrue();
    Files.delete(link);
    Files.createSymbolicLink(link, folder);
    assertThat(freshness.check()).isFalse();
  }

  @Test
  void outlivesWhatDoesNotConcernIt() throws Exception {
    Path file = Files.writeString(folder.resolve("a"), "same");
    reads.read(file);
    reads.kind(folder.resolve("absent"));
    Freshness freshness = trusting();
    Files.writeString(file, "same");
    Files.createFile(folder.resolve("other"));
    assertThat(freshness.check()).isTrue();
  }
}
