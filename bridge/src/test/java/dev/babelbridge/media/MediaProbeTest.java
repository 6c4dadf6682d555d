package dev.babelbridge.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.babelbridge.media.Corpus.Sample;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MediaProbeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "jpeg-baseline.jpg, image/jpeg",
    "mislabelled-webp.png, image/webp",
    "svg-sketch-px.svg, image/svg+xml",
    "avif-animated-irot-90.avif, image/avif",
    "heic-plain.heic, image/heic",
    "m4v-h264.m4v, video/mp4",
    "mov-h264.mov, video/quicktime",
    "mkv-h264.mkv, video/x-matroska",
    "ogv-skeleton-first.ogv, video/ogg"
  })
  void givesTheMimeTypeOfTheContent(String name, String mime) {
    assertThat(MediaProbe.probe(Corpus.bytes("made/" + name)).mime()).isEqualTo(mime);
  }

  @ParameterizedTest
  @CsvSource({
    "audio-only.mp4, no video track",
    "audio-only.ogv, no video track",
    "audio-only.webm, no video track",
    "audio-with-cover.mp4, no video track",
    "audio-only.avi, no video track",
    "audio-only.flv, no video track",
    "audio-only.wmv, no video track",
    "empty.png, is empty",
    "git-lfs-pointer.png, a Git LFS pointer: run git lfs pull",
    "html-404.jpg, an HTML page",
    "html-page-with-inline-svg.svg, an HTML page",
    "gzipped.svg, compressed with gzip",
    "truncated-before-sof.jpg, truncated",
    "truncated-header.png, truncated",
    "truncated-no-moov.mp4, no moov box"
  })
  void namesTheFileAndTheCause(String name, String cause) {
    Path file = Corpus.MEDIA.resolve("bad").resolve(name);
    assertThatThrownBy(() -> MediaProbe.probe(file))
        .isInstanceOfSatisfying(
            MediaException.class,
            e -> {
              assertThat(e.reason()).contains(cause).doesNotContain(name, "\n", ". ");
              assertThat(e).hasMessage(file + ": " + e.reason());
            });
  }

  @ParameterizedTest
  @CsvSource({
    "%PDF-1.7, a PDF document",
    "../images/logo.png, plain text",
    "The free encyclopedia, plain text",
    "'data:image/png;base64,iVBOR', a data URI",
    "<!doctype html><title>x</title>, an HTML page",
    "<Error><Code>AccessDenied</Code></Error>, root element is <Error>",
    "'GIF89a\0\0\0\0\0\0\0;', a size of 0x0",
    "'\211PNG\r\r\n\032\r\n', line endings were converted",
    "\211PN, truncated",
    "KiSS\020 palette, palette"
  })
  void saysWhatAnUnusableFileIs(String content, String cause) {
    assertThatThrownBy(() -> MediaProbe.probe(content.getBytes(ISO_8859_1)))
        .isInstanceOf(MediaException.class)
        .hasMessageContaining(cause);
  }

  static List<Sample> made() throws IOException {
    return Corpus.samples(Corpus.MEDIA.resolve("made"));
  }

  /** The sides may be swapped, where the cut takes an orientation that follows the size. */
  @ParameterizedTest
  @MethodSource("made")
  void aCutFileNeverGivesOtherSides(Sample sample) throws IOException {
    byte[] bytes = Files.readAllBytes(sample.file());
    for (int length = 0; length < bytes.length; length += 1 + length / 16) {
      MediaInfo info;
      try {
        info = MediaProbe.probe(Arrays.copyOf(bytes, length));
      } catch (MediaException refused) {
        continue;
      }
      assertThat(List.of(info.width(), info.height()))
          .as("cut to %d bytes", length)
          .containsExactlyInAnyOrder(sample.width(), sample.height());
    }
  }

  @Test
  void reportsFailuresOfTheDisk() {
    Path missing = folder.resolve("missing.png");
    assertThatThrownBy(() -> MediaProbe.probe(missing))
        .isInstanceOf(MediaException.class)
        .hasMessage(missing + ": no such file");
    assertThatThrownBy(() -> MediaProbe.probe(folder))
        .isInstanceOf(MediaException.class)
        .hasMessageEndingWith("a folder, not a file");
  }

  @Test
  void reportsChannelsThatCannotBeRead() throws IOException {
    SparseChannel closed = new SparseChannel().text("GIF89a");
    closed.close();
    assertThatThrownBy(() -> MediaProbe.probe(closed))
        .isInstanceOf(MediaException.class)
        .hasMessage("the channel is closed");
    Path file = Files.writeString(folder.resolve("a.gif"), "GIF89a");
    try (FileChannel writeOnly = FileChannel.open(file, StandardOpenOption.WRITE)) {
      assertThatThrownBy(() -> MediaProbe.probe(writeOnly))
          .isInstanceOf(MediaException.class)
          .hasMessageContaining("not open for reading");
    }
  }

  @Test
  void readsAChannelFromItsStartAndLeavesItOpen() {
    SparseChannel channel = new SparseChannel().add(Corpus.bytes("made/png-rgba.png")).position(99);
    assertThat(MediaProbe.probe(channel)).hasToString("png 301x167, 2947 bytes");
    assertThat(channel.isOpen()).isTrue();
  }

  @Test
  void readsFromOtherFileSystems() throws IOException {
    try (FileSystem windows = Jimfs.newFileSystem(Configuration.windows())) {
      Path file =
          Files.write(windows.getPath("C:\\Été 2024.MP4"), Corpus.bytes("made/mp4-rotate-90.mp4"));
      assertThat(MediaProbe.probe(file)).hasToString("mp4 172x304, 4141 bytes, 1.0 s");
    }
  }
}
