package dev.babelbridge.images;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.spi.ImageResizer.Copy;
import dev.babelbridge.spi.ImageResizer.Original;
import dev.babelbridge.testing.Chromium;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.chrome.ChromeDriver;

/** A copy of a PNG with colour chunks looks in Chromium as its original does. */
class PngColoursTest {
  private static final String LINEAR = "gAMA=000186a0";
  private static final String USUAL = "gAMA=0000b18f";
  private static final String ADOBE_RGB =
      chrm(31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000);
  private static final String PRO_PHOTO = chrm(34570, 35850, 73470, 26530, 15960, 84040, 3660, 10);

  private static final String MEAN_DIFFERENCE =
      """
      const [one, other] = await Promise.all([...arguments].map(async (base64) => {
        const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
        await image.decode();
        const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
        canvas.drawImage(image, 0, 0);
        return canvas.getImageData(0, 0, image.width, image.height).data;
      }));
      // A canvas keeps only the colours of opaque pixels exactly.
      const counted = [...one.keys()].filter((i) => i % 4 === 3 || one[i | 3] === 255);
      return counted.reduce((sum, i) => sum + Math.abs(one[i] - other[i]), 0) / counted.length;
      """;

  private static ChromeDriver browser;

  @BeforeAll
  static void start(@TempDir Path profile) throws IOException {
    browser = Chromium.start(profile);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
    }
  }

  private static String chrm(int... values) {
    return IntStream.of(values).mapToObj("%08x"::formatted).reduce("cHRM=", String::concat);
  }

  static Stream<String> chunks() {
    return Stream.of(
            Stream.of(LINEAR, USUAL, "gAMA=0000d903", "gAMA=0000b798", "gAMA=00000000", "gAMA=01"),
            Stream.of(ADOBE_RGB, USUAL + " " + ADOBE_RGB, "gAMA=0000d903 " + PRO_PHOTO),
            Stream.of(USUAL + " " + chrm(31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000)),
            Stream.of(LINEAR + " " + chrm(0, 0, 0, 0, 0, 0, 0, 0), "sRGB=00 " + LINEAR),
            Stream.of("cICP=0c0d0001 sRGB=00", "cICP=010d0001 " + LINEAR, "cICP=0c0d0000"),
            Stream.of("cICP=02020001 " + LINEAR),
            IntStream.of(4, 5, 6, 7, 8, 9, 11, 12, 22).mapToObj("cICP=%02x0d0001"::formatted),
            IntStream.of(1, 4, 5, 6, 7, 8, 11, 12, 14, 15, 17)
                .mapToObj("cICP=01%02x0001"::formatted))
        .flatMap(some -> some);
  }

  @ParameterizedTest
  @MethodSource("chunks")
  void followsEachChunk(String chunks) throws Exception {
    byte[] patches =
        Samples.png(36, 6, (x, y) -> 0xFF0A0A0A + 46 * (((x / 6) << 16) | ((x % 6) << 8) | y));
    assertLooksTheSame(Samples.withChunks(patches, chunks));
  }

  @ParameterizedTest
  @ValueSource(strings = {"palette-alpha.png", "grey-16-bits.png", "alpha-16-bits.png", "p3.png"})
  void followsThemInEachKindOfFile(String name) throws Exception {
    assertLooksTheSame(Samples.withChunks(Samples.bytes(name), LINEAR));
    assertLooksTheSame(Samples.withChunks(Samples.bytes(name), "cICP=09040001"));
  }

  private static void assertLooksTheSame(byte[] file) throws Exception {
    Original size = Samples.describe(file);
    byte[] copy = Samples.resize(file, new Copy("png", size.width(), size.height(), 80));
    Object[] both = Stream.of(file, copy).map(Base64.getEncoder()::encodeToString).toArray();
    assertThat(
            ((Number) requireNonNull(browser.executeScript(MEAN_DIFFERENCE, both))).doubleValue())
        .isLessThan(0.5);
  }
}
