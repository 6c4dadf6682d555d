package dev.babelbridge.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.media.MediaInfo;
import dev.babelbridge.media.MediaProbe;
import dev.babelbridge.spi.ImageResizer.Copy;
import dev.babelbridge.spi.ImageResizer.Original;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What copies look like. {@code bench/record-sharp.js} records sharp's side of the comparison. */
class PixelsTest {
  static List<String> originals() throws IOException {
    try (Stream<Path> files = Files.list(Samples.FOLDER.resolve("originals"))) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  private static BufferedImage sharp(String name, int width) throws IOException {
    return ImageIO.read(Samples.FOLDER.resolve("sharp/" + name + "-" + width + ".png").toFile());
  }

  private static int[] colours(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  @ParameterizedTest
  @MethodSource("originals")
  void matchesSharp(String name) throws Exception {
    for (int width : new int[] {24, 80}) {
      BufferedImage theirs = sharp(name, width);
      BufferedImage ours = Samples.pixels(Samples.bytes(name), width, theirs.getHeight());
      // Without a profile, inks follow a model of sharp's press, not its very profile.
      double inks = name.startsWith("cmyk") ? 3 : 0;
      // Where rounding the height changes the shape, sharp crops and we stretch.
      assertThat(Samples.difference(ours, theirs)).isLessThan(inks + (width == 24 ? 2.5 : 1));
    }
  }

  @ParameterizedTest
  @CsvSource({"baseline.jpg, jpg", "baseline.jpg, webp", "alpha.png, webp"})
  void lossyCopiesStayCloseAndFollowTheQuality(String name, String type) throws Exception {
    byte[] fine = Samples.resize(Samples.bytes(name), new Copy(type, 80, 54, 95));
    byte[] coarse = Samples.resize(Samples.bytes(name), new Copy(type, 80, 54, 20));
    MediaInfo info = MediaProbe.probe(fine);
    assertThat(info.type() + " " + info.width() + "x" + info.height()).isEqualTo(type + " 80x54");
    assertThat(coarse.length).isLessThan(fine.length);
    assertThat(Samples.difference(Samples.pixels(fine, 80, 54), sharp(name, 80))).isLessThan(5);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 20, 70})
  void hiddenColoursLeaveNoFringe(int width) throws Exception {
    byte[] disc = Samples.png(201, 201, (x, y) -> Math.hypot(x - 100, y - 100) < 70 ? -1 : 0);
    int[] visible =
        Arrays.stream(colours(Samples.pixels(disc, width, width)))
            .filter(argb -> argb >>> 24 > 0)
            .toArray();
    assertThat(Arrays.stream(visible).filter(argb -> argb >>> 24 < 255)).isNotEmpty();
    assertThat(Arrays.stream(visible).map(argb -> argb & 0xFFFFFF)).containsOnly(0xFFFFFF);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 20, 75, 150})
  void fineStripesTurnGrey(int width) throws Exception {
    byte[] stripes = Samples.png(600, 600, (x, y) -> x % 2 == 0 ? -1 : 0xFF000000);
    assertThat(Samples.pixels(stripes, width, width).getRGB(width / 2, width / 2) & 255)
        .isBetween(120, 135);
  }

  @Test
  void aPlainColourSurvivesEverySize() throws Exception {
    Random random = new Random(1);
    for (int i = 0; i < 150; i++) {
      int width = 1 + random.nextInt(1 << random.nextInt(9));
      int height = 1 + random.nextInt(1 << random.nextInt(9));
      int colour = random.nextInt() | (i % 2 == 0 ? 0xFF000000 : 0x10000000);
      byte[] file = Samples.png(width, height, (x, y) -> colour);
      int across = 1 + random.nextInt(1 + random.nextInt(width));
      int down = Math.max(1, Math.round((float) height * across / width));
      assertThat(colours(Samples.pixels(file, across, down)))
          .as("%dx%d to %dx%d", width, height, across, down)
          .hasSize(across * down)
          .containsOnly(colour);
    }
  }

  @Test
  void subsamplesOnlyForFarSmallerCopies() {
    Original photo = new Original("jpg", 4000, 3000, 1);
    Copy placeholder = new Copy("png", 8, 6, 80);
    Orientation upright = Orientation.of(1);
    assertThat(ImageIoResizer.subsampling(photo, upright, List.of(placeholder))).isEqualTo(61);
    assertThat(
            ImageIoResizer.subsampling(
                photo, upright, List.of(placeholder, new Copy("jpg", 320, 240, 80))))
        .isEqualTo(1);
    Original huge = new Original("jpg", 12_000, 9000, 1);
    assertThat(ImageIoResizer.subsampling(huge, upright, List.of(new Copy("jpg", 1280, 960, 80))))
        .isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"progressive.jpg", "interlaced.png", "palette-4-bits.png"})
  void aSubsampledImageLooksLikeTheWhole(String name) throws Exception {
    byte[] file = Samples.bytes(name);
    Copy tiny = new Copy("png", 3, 2, 80);
    List<Copy> both = List.of(tiny, new Copy("png", 100, 67, 80));
    byte[] fromWhole = Samples.RESIZER.resize(file, Samples.describe(file), both).get(0);
    assertThat(Samples.difference(Samples.pixels(file, 3, 2), Samples.pixels(fromWhole, 3, 2)))
        .isLessThan(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpg", "png", "webp"})
  void copiesCarryNoMetadata(String type) throws Exception {
    byte[] original = Samples.bytes("orientation-6.jpg");
    assertThat(new String(original, ISO_8859_1)).contains("Exif", "Photographer", "ICC_PROFILE");
    assertThat(new String(Samples.resize(original, new Copy(type, 101, 150, 80)), ISO_8859_1))
        .doesNotContainIgnoringCase("exif", "Photographer", "ICC_PROFILE", "iccp", "xmp");
  }
}
