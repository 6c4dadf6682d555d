package dev.babelbridge.server.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.babelbridge.build.FileDigests;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.server.http.TaggedBody;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jetty.io.Content;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stored URLs and the files behind the media route, when the disk does not play along. */
class MediaStorageTest {
  @TempDir Path folder;

  private UrlTarget target() {
    return new UrlTarget(
        folder.resolve("a.png"),
        null,
        new ContentDigest("MD5", "0".repeat(32), 1),
        "image/png",
        true,
        false);
  }

  @Test
  void aFullFolderDropsItsOldestEntries() throws Exception {
    UrlFolder urls = new UrlFolder(folder, 20);
    urls.put("/old.png", target());
    Files.setLastModifiedTime(folder.resolve(Disk.list(folder).get(0)), FileTime.fromMillis(0));
    for (int i = 0; i < 50; i++) {
      urls.put("/" + i + ".png", target());
    }
    assertThat(Disk.list(folder)).hasSizeBetween(18, 20);
    assertThat(urls.get("/old.png")).isEmpty();
    assertThat(urls.get("/49.png")).contains(target());
  }

  @Test
  void aCorruptEntryIsMissingUntilItIsWrittenAgain() throws Exception {
    UrlFolder urls = new UrlFolder(folder, 20);
    urls.put("/a.png", target());
    Files.writeString(folder.resolve(Disk.list(folder).get(0)), "{\"source\": 1");
    assertThat(urls.get("/a.png")).isEmpty();
    urls.put("/a.png", target());
    assertThat(new UrlFolder(folder, 20).get("/a.png")).contains(target());
  }

  @Test
  void aFolderThatCannotBeWrittenServesFromMemory() throws Exception {
    UrlFolder urls = new UrlFolder(Files.createFile(folder.resolve("file")).resolve("below"), 20);
    urls.put("/a.png", target());
    assertThat(urls.get("/a.png")).contains(target());
  }

  @Test
  void aFileThatChangesWhileItIsSentGivesNoneOfItsNewBytes() throws Exception {
    Path path = Files.write(folder.resolve("a.bin"), new byte[3 * TaggedBody.BLOCK]);
    FileDigests digests = new FileDigests();
    UrlTarget target =
        new UrlTarget(
            path, null, ContentDigest.of(path, "MD5", digests), "video/webm", true, false);
    TaggedBody body = MediaFile.open(path, target, true, digests).orElseThrow().body();
    List<Integer> sent = new ArrayList<>();
    Content.Sink sink =
        (last, block, done) -> {
          sent.add(block.remaining());
          byte[] other = new byte[3 * TaggedBody.BLOCK];
          Arrays.fill(other, (byte) 1);
          assertThatCode(
                  () -> Files.setLastModifiedTime(Files.write(path, other), FileTime.fromMillis(0)))
              .doesNotThrowAnyException();
          done.succeeded();
        };
    assertThatIOException().isThrownBy(() -> body.bytes().writeTo(sink, 0, body.size()));
    assertThat(sent).containsExactly(TaggedBody.BLOCK);
  }

  @Test
  void anEntryHasAVersionAndOneFromALaterReleaseIsMissing() throws Exception {
    UrlFolder urls = new UrlFolder(folder, 20);
    urls.put("/a.png", target());
    Path entry = folder.resolve(Disk.list(folder).get(0));
    String text = Files.readString(entry);
    assertThat(text).startsWith("{\"version\":2,");
    Files.writeString(entry, text.replace("\"version\":2", "\"version\":3"));
    assertThat(urls.get("/a.png")).isEmpty();
  }
}
