package dev.babelbridge.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.babelbridge.media.Corpus.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sizes, types and durations, against what browsers and other tools measured. */
class CorpusTest {
  /**
   * Two public files are listed under their extension's type. The cursor's header says that it is
   * an icon, and the codestream is a copy of {@code example.jp2}, container and all.
   */
  private static final Map<String, String> MISNAMED =
      Map.of("example.cur", "ico", "example.j2c", "jp2");

  @ParameterizedTest
  @MethodSource("dev.babelbridge.media.Corpus#own")
  void measuresEachFixture(Sample sample) throws IOException {
    check(sample);
  }

  @TestFactory
  Stream<DynamicTest> measuresFilesOfOtherProjects() throws IOException {
    Path folder = Corpus.CHECKOUT.resolve("../shared/media/public");
    assumeTrue(Files.isDirectory(folder), "these files are not part of the checkout");
    return DynamicTest.stream(Corpus.samples(folder).stream(), Sample::toString, CorpusTest::check);
  }

  @Test
  void listsEachFixture() throws IOException {
    for (String name : List.of("made", "rules")) {
      Path folder = Corpus.MEDIA.resolve(name);
      try (Stream<Path> files = Files.list(folder)) {
        assertThat(files.filter(file -> !file.endsWith("expected.tsv")))
            .containsExactlyInAnyOrderElementsOf(
                Corpus.samples(folder).stream().map(Sample::file).toList());
      }
    }
  }

  private static void check(Sample sample) throws IOException {
    MediaInfo info = MediaProbe.probe(sample.file());
    assertThat(info.width() + "x" + info.height())
        .isEqualTo(sample.width() + "x" + sample.height());
    assertThat(info.type()).isEqualTo(MISNAMED.getOrDefault(sample.toString(), sample.type()));
    if (sample.duration() == null) {
      assertThat(info.duration()).isEmpty();
    } else {
      assertThat(info.duration()).hasValueCloseTo(sample.duration(), within(0.15));
    }
    byte[] bytes = Files.readAllBytes(sample.file());
    assertThat(info.size()).isEqualTo(bytes.length);
    assertThat(MediaProbe.probe(bytes)).isEqualTo(info);
    assertThat(MediaProbe.probe(new SparseChannel().add(bytes).trickle(7))).isEqualTo(info);
  }
}
