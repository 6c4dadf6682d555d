package dev.babelbridge.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.media.Corpus.Sample;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The cost of a probe must not grow with the file. */
class BytesReadTest {
  private static final long MB = 1 << 20;
  private static final long GB = 1 << 30;

  private static MediaInfo probeCheaply(SparseChannel channel) {
    MediaInfo info = MediaProbe.probe(channel);
    assertThat(channel.bytesRead()).isBetween(1L, 64_000L);
    return info;
  }

  private static String sides(MediaInfo info) {
    return info.width() + "x" + info.height();
  }

  /** Where the first box or chunk of a type starts, with the length before its name. */
  private static int start(byte[] file, String type) {
    return new String(file, ISO_8859_1).indexOf(type) - 4;
  }

  @ParameterizedTest
  @MethodSource("dev.babelbridge.media.Corpus#own")
  void passesOverWhatFollowsTheHeader(Sample sample) throws IOException {
    MediaInfo info =
        probeCheaply(new SparseChannel().add(Files.readAllBytes(sample.file())).zeros(5 * GB));
    assertThat(sides(info)).isEqualTo(sample.width() + "x" + sample.height());
  }

  @Test
  void findsTheMovieBoxBehindFiveGigabytes(@TempDir Path folder) throws IOException {
    byte[] clip = Corpus.bytes("made/mp4-h264-moov-at-end.mp4");
    int moov = start(clip, "moov");
    int brands = ByteBuffer.wrap(clip).getInt();
    ByteBuffer head =
        ByteBuffer.allocate(brands + 16)
            .put(clip, 0, brands)
            .putInt(1)
            .put("mdat".getBytes(UTF_8))
            .putLong(5 * GB);
    ByteBuffer tail = ByteBuffer.allocate(clip.length - moov + 8);
    tail.putInt(1)
        .put(clip, moov + 4, 4)
        .putLong(tail.capacity())
        .put(clip, moov + 8, tail.remaining());

    MediaInfo info =
        probeCheaply(new SparseChannel().add(head.array()).zeros(5 * GB - 16).add(tail.array()));
    assertThat(info)
        .hasToString("mp4 426x240, " + (brands + 5 * GB + tail.capacity()) + " bytes, 2.0 s");

    Path file = folder.resolve("large.mp4");
    try (FileChannel disk =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      disk.write(head.flip());
      disk.write(tail.flip(), brands + 5 * GB);
    }
    assertThat(MediaProbe.probe(file)).isEqualTo(info);
  }

  @Test
  void passesOverLongSampleTables() {
    byte[] clip = Corpus.bytes("made/mp4-h264-moov-at-end.mp4");
    int table = (int) (8 * MB);
    for (String parent : List.of("moov", "trak", "mdia", "minf", "stbl")) {
      int at = start(clip, parent);
      ByteBuffer.wrap(clip).putInt(at, ByteBuffer.wrap(clip).getInt(at) + table);
    }
    int at = start(clip, "stsd");
    SparseChannel channel =
        new SparseChannel()
            .add(clip, 0, at)
            .u32(table)
            .text("stsz")
            .zeros(table - 8)
            .add(clip, at, clip.length);
    assertThat(sides(probeCheaply(channel))).isEqualTo("426x240");
  }

  /** A movie with no index, in fragments of a second and a megabyte each. */
  private static SparseChannel fragmented(int count) {
    byte[] clip = Corpus.bytes("rules/mp4-fragments-no-trailer.mp4");
    int moof = start(clip, "moof");
    long second = ByteBuffer.wrap(clip).getInt(start(clip, "mdhd") + 20);
    SparseChannel channel = new SparseChannel().add(clip, 0, moof);
    for (int i = 0; i < count; i++) {
      ByteBuffer.wrap(clip).putLong(start(clip, "tfdt") + 12, i * second);
      channel.add(clip, moof, start(clip, "mdat")).u32(MB).text("mdat").zeros(MB - 8);
    }
    return channel;
  }

  @Test
  void hopsOverFragments() {
    assertThat(probeCheaply(fragmented(1800)).duration()).hasValue(1800);
  }

  @Test
  void leavesOutADurationThatWouldCostTooMuch() {
    MediaInfo info = probeCheaply(fragmented(5000));
    assertThat(sides(info)).isEqualTo("96x54");
    assertThat(info.duration()).isEmpty();
  }

  @Test
  void readsLittleOfAJpegWithAMegabyteOfMetadata() {
    byte[] photo = Corpus.bytes("made/jpeg-baseline.jpg");
    int longest = 0xFFFF;
    SparseChannel channel =
        new SparseChannel()
            .u16(0xFFD8)
            .u16(0xFFE1)
            .u16(longest)
            .text("Exif\0\0MM\0*")
            .u32(8)
            .u16(2);
    channel.u16(0x010E).u16(2).u32(65_000).u32(38); // a description that fills the segment
    channel.u16(0x0112).u16(3).u32(1).u16(6).u16(0).zeros(longest - 42);
    for (int i = 0; i < 16; i++) {
      channel.u16(0xFFE2).u16(longest).zeros(longest - 2);
    }
    channel.add(photo, 2, photo.length).zeros(8 * MB);
    assertThat(sides(MediaProbe.probe(channel))).isEqualTo("203x321");
    assertThat(channel.bytesRead()).isLessThan(10_000);
  }

  @Test
  void passesOverLongPngChunks() {
    byte[] image = Corpus.bytes("made/png-exif-orientation-6.png");
    SparseChannel channel =
        new SparseChannel()
            .add(image, 0, 33)
            .u32(3 * MB)
            .text("iTXt")
            .zeros(3 * MB + 4)
            .add(image, 33, image.length);
    assertThat(sides(probeCheaply(channel))).isEqualTo("103x181");
  }

  @Test
  void findsATiffDirectoryBehindFiveGigabytes() {
    SparseChannel channel =
        new SparseChannel().text("MM\0+").u16(8).u16(0).u64(5 * GB).zeros(5 * GB - 16).u64(2);
    channel.u16(256).u16(4).u64(1).u32(70_000).u32(0);
    channel.u16(257).u16(16).u64(1).u64(30_000).u64(0);
    assertThat(sides(probeCheaply(channel))).isEqualTo("70000x30000");
  }

  @Test
  void givesUpOnAnEndlessHeader() {
    SparseChannel channel = new SparseChannel().text("P6 #").zeros(5 * GB);
    assertThatThrownBy(() -> MediaProbe.probe(channel))
        .isInstanceOf(MediaException.class)
        .hasMessage("no size was found in 32 MB of headers");
  }
}
