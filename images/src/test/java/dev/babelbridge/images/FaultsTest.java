package dev.babelbridge.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.spi.ImageResizer.Copy;
import dev.babelbridge.spi.ImageResizer.Original;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged files, a small heap, and machines without WebP. */
class FaultsTest {
  private static final Copy SMALL = new Copy("png", 30, 20, 80);

  @ParameterizedTest
  @ValueSource(strings = {"baseline.jpg", "progressive.jpg", "alpha.png", "lossy.webp"})
  void refusesATruncatedFile(String name) throws IOException {
    byte[] whole = Samples.bytes(name);
    for (int length : new int[] {whole.length / 2, whole.length - 20}) {
      assertThatIOException()
          .isThrownBy(() -> Samples.resize(Arrays.copyOf(whole, length), SMALL))
          .withMessageStartingWith("the file is truncated");
    }
  }

  @Test
  void refusesAJpegWhosePixelsStopShortOfItsEndMarker() throws IOException {
    byte[] cut = Arrays.copyOf(Samples.bytes("baseline.jpg"), 1000);
    cut[998] = (byte) 0xFF;
    cut[999] = (byte) 0xD9;
    assertThatIOException()
        .isThrownBy(() -> Samples.resize(cut, SMALL))
        .withMessageContaining("pixels are missing");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"baseline.jpg", "progressive.jpg", "rgb-restarts.jpg", "cmyk.jpg", "alpha.png"})
  void needsNoEndMarker(String name) throws Exception {
    byte[] whole = Samples.bytes(name);
    String pixels =
        new String(whole, 0, whole.length - (name.endsWith("png") ? 12 : 2), ISO_8859_1);
    for (String trailer : List.of("", "notes", "\0\377\330\377\341\177\177", "\377\5", "\377")) {
      assertThat(Samples.resize((pixels + trailer).getBytes(ISO_8859_1), SMALL))
          .isEqualTo(Samples.resize(whole, SMALL));
    }
  }

  @Test
  void refusesAProgressiveJpegThatLacksItsLastScan() throws IOException {
    byte[] whole = Samples.bytes("progressive.jpg");
    byte[] cut = Arrays.copyOf(whole, new String(whole, ISO_8859_1).lastIndexOf("\377\332"));
    assertThatIOException()
        .isThrownBy(() -> Samples.resize(cut, SMALL))
        .withMessageStartingWith("the file is truncated");
  }

  @Test
  void passesOverWhatBrowsersDo() throws Exception {
    String clean = new String(Samples.bytes("baseline.jpg"), ISO_8859_1);
    String brokenProfile = "\377\342\0\024ICC_PROFILE\0\1\2oops";
    String untidy = "\377\330" + brokenProfile + "junk" + clean.substring(2) + "a motion photo";
    assertThat(Samples.resize(untidy.getBytes(ISO_8859_1), SMALL))
        .isEqualTo(Samples.resize(clean.getBytes(ISO_8859_1), SMALL));
  }

  @ParameterizedTest
  @ValueSource(strings = {"p3.jpg", "progressive.jpg", "cmyk.jpg", "p3.png", "p3.webp"})
  void anyDamageGivesACopyOrACause(String name) throws Exception {
    byte[] whole = Samples.bytes(name);
    Original original = Samples.describe(whole);
    Random random = new Random(name.hashCode());
    for (int i = 0; i < 40; i++) {
      byte[] damaged = whole.clone();
      damaged[30 + random.nextInt(whole.length - 30)] ^= (byte) (1 << random.nextInt(8));
      try {
        assertThat(Samples.RESIZER.resize(damaged, original, List.of(SMALL))).hasSize(1);
      } catch (IOException e) {
        assertThat(e).hasMessageMatching("the file is (corrupt|truncated): .+");
      }
    }
  }

  @Test
  void workThatRanOutOfMemoryIsTriedAloneAndThenExplained() {
    AtomicInteger tries = new AtomicInteger();
    HeapBudget.Work<String> hungry =
        () -> {
          throw new OutOfMemoryError("try " + tries.incrementAndGet());
        };
    assertThatIOException()
        .isThrownBy(() -> new HeapBudget(100 << 20).with(1 << 20, hungry))
        .withMessageContaining("-Xmx");
    assertThat(tries).hasValue(2);
  }

  @Test
  void anInterruptEndsAProgram() {
    Thread caller = Thread.currentThread();
    assertThatThrownBy(
            () ->
                PipedProcess.run(
                    List.of("sleep", "600"), out -> caller.interrupt(), InputStream::readAllBytes))
        .isInstanceOf(InterruptedException.class);
    ProcessHandle.current()
        .children()
        .filter(child -> child.info().command().orElse("").endsWith("sleep"))
        .forEach(child -> assertThat(child.onExit()).succeedsWithin(Duration.ofMinutes(1)));
  }

  @Test
  void namesAPlatformThatHasNoWebpAndKeepsTheRest() throws Exception {
    ImageIoResizer resizer = new ImageIoResizer(new WebpPrograms("FreeBSD", "riscv64", ""));
    assertThat(resizer.whyUnavailable("webp").orElseThrow())
        .contains("FreeBSD on riscv64", "BABEL_BRIDGE_WEBP_DIR");
    assertThat(resizer.whyUnavailable("jpg")).isEmpty();
    byte[] file = Samples.bytes("baseline.jpg");
    assertThat(resizer.resize(file, Samples.describe(file), List.of(SMALL)))
        .containsExactly(Samples.resize(file, SMALL));
  }

  @Test
  void usesTheProgramsInAChosenFolder(@TempDir Path folder) throws Exception {
    ImageIoResizer resizer =
        new ImageIoResizer(new WebpPrograms("FreeBSD", "riscv64", folder.toString()));
    assertThat(resizer.whyUnavailable("webp").orElseThrow()).contains(folder.toString());
    for (String name : List.of("cwebp", "dwebp")) {
      Files.copy(Path.of(WebpPrograms.forThisMachine().command(name)), folder.resolve(name));
    }
    byte[] file = Samples.bytes("lossy.webp");
    Copy copy = new Copy("webp", 30, 20, 80);
    assertThat(resizer.resize(file, Samples.describe(file), List.of(copy)))
        .containsExactly(Samples.resize(file, copy));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Linux/amd64", "Linux/aarch64", "Mac/x86_64", "Mac/aarch64", "Windows 11/amd64"})
  void eachListedPlatformHasItsPrograms(String platform) {
    String[] parts = platform.split("/", -1);
    assertThat(new WebpPrograms(parts[0], parts[1], "").whyUnavailable()).isEmpty();
  }
}
