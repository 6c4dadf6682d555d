package dev.babelbridge.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.MediaAsset;
import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import dev.babelbridge.build.Build;
import dev.babelbridge.media.MediaProbe;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options, from an import to the files on disk. Each test has a folder in one project. */
class ImportsTest {
  @TempDir static Path project;
  @TempDir static Path cache;
  private static Babel babel;
  private static int tests;

  private final List<String> progress = new CopyOnWriteArrayList<>();
  private Runnable stopListening;
  private Path folder;

  @BeforeAll
  static void start() {
    babel = Babel.builder().cwd(project).cacheDir(cache).threads(1).build();
  }

  @AfterAll
  static void stop() {
    babel.close();
  }

  @BeforeEach
  void makeFolder() throws IOException {
    folder = Files.createDirectories(project.resolve("test" + ++tests));
    stopListening = babel.onImageProgress((done, total) -> progress.add(done + "/" + total));
  }

  @AfterEach
  void stopListening() {
    stopListening.run();
  }

  private void put(String name, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), content);
  }

  /** An image that no other test has, and so is in no cache. */
  private static byte[] fresh(int width, int height) throws IOException {
    Random random = new Random(tests * 1000L + width);
    return Samples.png(width, height, (x, y) -> random.nextInt());
  }

  private Options options(String plugin) {
    String base = folder.getFileName().toString();
    String json = "{'plugins': [['transform-media-imports', {'baseDir': '@', " + plugin + "}]]}";
    return Options.builder()
        .filename(base + "/a.js")
        .json(json.replace("@", base).replace('\'', '"'))
        .build();
  }

  private MediaAsset load(String name, String plugin) {
    return babel.transform("import a from './" + name + "'", options(plugin)).media().get(0);
  }

  private List<String> files(String below) throws IOException {
    Path top = folder.resolve(below);
    try (Stream<Path> paths = Files.exists(top) ? Files.walk(top) : Stream.empty()) {
      return paths.filter(Files::isRegularFile).map(file -> "" + top.relativize(file)).toList();
    }
  }

  @Test
  void listsSmallerCopiesAndThenTheOriginal() throws IOException {
    put("my photo.jpg", Samples.bytes("baseline.jpg"));
    MediaAsset photo =
        load("my photo.jpg", "'widths': [80, 500, 25, 150, 80], 'formats': ['webp']");
    assertThat(photo.srcSet())
        .hasValue("/my%20photo-25w.jpg 25w, /my%20photo-80w.jpg 80w, /my%20photo.jpg 150w");
    assertThat(photo.sources())
        .containsExactly(
            new MediaAsset.PictureSource(
                "image/webp",
                "/my%20photo-25w.jpg.webp 25w, /my%20photo-80w.jpg.webp 80w,"
                    + " /my%20photo-150w.jpg.webp 150w"));
    assertThat(photo.copies())
        .map(copy -> MediaProbe.probe(copy.source()))
        .map(info -> info.type() + " " + info.width() + "x" + info.height())
        .containsExactly("jpg 25x17", "jpg 80x54", "webp 25x17", "webp 80x54", "webp 150x101");
    assertThat(photo.isResized()).isFalse();
    assertThat(photo.copies()).allMatch(MediaAsset::isResized);
  }

  @Test
  void measuresWidthsOnTheUprightImage() throws IOException {
    put("a.jpg", Samples.bytes("orientation-6.jpg"));
    MediaAsset photo = load("a.jpg", "'widths': [50, 120]");
    assertThat(photo.srcSet()).hasValue("/a-50w.jpg 50w, /a.jpg 101w");
    assertThat(photo.copies().get(0).height()).isEqualTo(74);
  }

  @Test
  void aWebpIsItsOwnSource() throws IOException {
    put("a.webp", Samples.bytes("lossy.webp"));
    MediaAsset photo = load("a.webp", "'widths': [50], 'formats': ['webp']");
    assertThat(photo.srcSet()).hasValue("/a-50w.webp 50w, /a.webp 150w");
    assertThat(photo.sources().get(0).srcSet()).isEqualTo(photo.srcSet().orElseThrow());
    assertThat(photo.copies()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"17000, 4", "40, 17000"})
  void offersNoWebpThatStopsShortOfTheFullWidth(int width, int height) throws IOException {
    put("a.png", fresh(width, height));
    String plugin = "'widths': [20], 'formats': ['webp']";
    MediaAsset image = load("a.png", plugin);
    assertThat(image.srcSet()).hasValue("/a-20w.png 20w, /a.png " + width + "w");
    assertThat(image.sources()).isEmpty();
    assertThat(babel.transform("import {sources} from './a.png'", options(plugin)).code())
        .contains("sources = []");

    put("b.png", fresh(width / 2, height / 2));
    put("b@2x.png", fresh(width, height));
    assertThat(load("b.png", "'densities': true, 'formats': ['webp']").sources()).isEmpty();
  }

  @Test
  void offersNoCopyThatIsHeavierThanAWiderFile() throws IOException {
    Random random = new Random(1);
    BufferedImage drawing = new BufferedImage(400, 400, BufferedImage.TYPE_BYTE_BINARY);
    random.nextBytes(((DataBufferByte) drawing.getRaster().getDataBuffer()).getData());
    ImageIO.write(drawing, "png", folder.resolve("a.png").toFile());
    MediaAsset image =
        load("a.png", "'widths': [20, 300], 'formats': ['webp'], 'outputRoot': '@/out'");
    assertThat(image.srcSet()).hasValue("/a-20w.png 20w, /a.png 400w");
    assertThat(image.sources().get(0).srcSet()).isEqualTo("/a-20w.png.webp 20w, /a.png 400w");
    assertThat(files("out")).containsExactlyInAnyOrder("a.png", "a-20w.png", "a-20w.png.webp");

    MediaAsset wide = load("a.png", "'widths': [300], 'formats': ['webp']");
    assertThat(wide.srcSet()).hasValue("/a.png 400w");
    assertThat(wide.sources()).isEmpty();
    assertThat(wide.copies()).isEmpty();
  }

  @Test
  void anHdrImageKeepsThePlainObject() throws IOException {
    put("a.png", Samples.withChunks(fresh(30, 20), "cICP=09100001"));
    assertThat(load("a.png", "'widths': [10]").srcSet()).isEmpty();
  }

  @Test
  void eachIsANamedImport() throws IOException {
    put("a.png", Samples.bytes("alpha.png"));
    String code = "import {srcSet, sources, blurDataURL} from './a.png'; f(srcSet, sources)";
    Options options = options("'widths': [9], 'formats': ['webp'], 'placeholder': true");
    assertThat(babel.transform(code, options).code())
        .containsIgnoringWhitespaces("srcSet = \"/a-9w.png 9w, /a.png 150w\"")
        .containsIgnoringWhitespaces("sources = [{type: \"image/webp\", srcSet: \"/a-9w.png.webp")
        .contains("blurDataURL = \"data:image/png;base64,");
  }

  @ParameterizedTest
  @CsvSource({"8, 8, 8x8", "300, 200, 8x5", "100, 400, 2x8", "1, 900, 1x8", "3, 2, 3x2"})
  void aPlaceholderIsTinyEvenForNoise(int width, int height, String size) throws IOException {
    put("a.png", fresh(width, height));
    MediaAsset image = load("a.png", "'placeholder': true");
    String uri = image.blurDataURL().orElseThrow();
    assertThat(uri).hasSizeLessThan(600);
    byte[] bytes = Base64.getDecoder().decode(uri.substring(uri.indexOf(',') + 1));
    assertThat(MediaProbe.probe(bytes).toString()).startsWith("png " + size + ",");
    assertThat(image.copies()).isEmpty();
  }

  @Test
  void denserFilesTakeThePlaceOfWidthsOnceTheyAppear() throws IOException {
    String plugin = "'densities': true, 'widths': [8], 'formats': ['webp']";
    put("icon.png", fresh(16, 10));
    assertThat(load("icon.png", plugin).srcSet()).hasValue("/icon-8w.png 8w, /icon.png 16w");
    put("icon@3x.png", fresh(48, 30));
    assertThat(load("icon.png", plugin).srcSet()).hasValue("/icon.png 1x, /icon@3x.png 3x");
    put("icon@2x.png", fresh(32, 20));
    MediaAsset icon = load("icon.png", plugin);
    assertThat(icon.srcSet()).hasValue("/icon.png 1x, /icon@2x.png 2x, /icon@3x.png 3x");
    assertThat(icon.sources().get(0).srcSet())
        .isEqualTo("/icon-16w.png.webp 1x, /icon@2x-32w.png.webp 2x, /icon@3x-48w.png.webp 3x");
    assertThat(icon.copies().get(0).source()).isEqualTo(folder.resolve("icon@2x.png"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "resize/plain/animated.webp",
        "resize/plain/arithmetic.jpg",
        "rules/png-animated.apng",
        "rules/gif-zero-screen.gif",
        "rules/avif-pasp.avif",
        "rules/mp4-hevc.mp4",
        "../../examples/gallery/src/media/logo.svg"
      })
  void otherMediaKeepThePlainObject(String fixture) throws IOException {
    Path file = Samples.FOLDER.resolveSibling(fixture);
    put(file.getFileName().toString(), Files.readAllBytes(file));
    String code = "import a from './" + file.getFileName() + "'; f(a)";
    Options all = options("'widths': [2], 'formats': ['webp'], 'placeholder': true");
    assertThat(babel.transform(code, all).code())
        .isEqualTo(babel.transform(code, options("'hash': false")).code());
  }

  @Test
  void namesCopiesByTheirOwnBytes() throws Exception {
    put("a.jpg", Samples.bytes("baseline.jpg"));
    String plugin = "'widths': [40], 'hash': {'length': 8}, 'outputRoot': '@/out', 'quality': ";
    MediaAsset copy = load("a.jpg", plugin + 30).copies().get(0);
    byte[] written = Files.readAllBytes(copy.output().orElseThrow());
    String md5 = HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(written));
    assertThat(copy.pathname()).isEqualTo("/a-40w-" + md5.substring(0, 8) + ".jpg");
    assertThat(load("a.jpg", plugin + 90).copies().get(0).pathname()).isNotEqualTo(copy.pathname());
  }

  @Test
  void decodesOnceAndRestoresFromTheCache() throws IOException {
    String plugin = "'widths': [10], 'formats': ['webp'], 'outputRoot': '@/out'";
    put("a.png", fresh(30, 20));
    put("b.png", fresh(31, 20));
    String code = "import a from './a.png'; import b from './b.png';";
    TransformResult first = babel.transform(code, options(plugin));
    assertThat(progress).containsExactly("0/2", "1/2", "2/2");

    Files.move(folder.resolve("out"), folder.resolve("gone"));
    assertThat(babel.transform(code, options(plugin)).cached()).isTrue();
    assertThat(files("out")).hasSize(8).containsExactlyInAnyOrderElementsOf(files("gone"));
    put("renamed.png", fresh(30, 20));
    assertThat(load("renamed.png", plugin + ", 'hash': true").copies()).hasSize(3);
    assertThat(progress).hasSize(3);

    Path stored = first.media().get(0).copies().get(0).source();
    Files.writeString(stored, "damaged");
    assertThat(babel.transform(code, options(plugin)).code()).isEqualTo(first.code());
    assertThat(stored).hasSameBinaryContentAs(folder.resolve("gone/a-10w.png"));
    assertThat(progress).endsWith("0/1", "1/1");
  }

  @Test
  void aBuildWritesReplacesAndPrunesCopies() throws Exception {
    put("src/a.png", fresh(30, 20));
    Files.writeString(folder.resolve("src/a.js"), "import a from './a.png'; f(a)");
    Build first = build("'widths': [10, 20], 'placeholder': true");
    assertThat(first.run().errors()).isEmpty();
    assertThat(files("web"))
        .containsExactlyInAnyOrder("a.js", "src/a.png", "src/a-10w.png", "src/a-20w.png");
    assertThat(folder.resolve("media.json")).content().contains("a-10w.png 10w", "blurDataURL");

    put("src/a.png", fresh(40, 40));
    assertThat(first.run().errors()).isEmpty();
    assertThat(MediaProbe.probe(folder.resolve("web/src/a-10w.png")).height()).isEqualTo(10);

    assertThat(build("'widths': [10]").run().errors()).isEmpty();
    assertThat(files("web")).containsExactlyInAnyOrder("a.js", "src/a.png", "src/a-10w.png");
  }

  private Build build(String plugin) {
    return Build.builder(babel)
        .input(folder.resolve("src"))
        .options(options(plugin))
        .webRoot(folder.resolve("web"))
        .manifest(folder.resolve("media.json"))
        .prune(folder.resolve("lists"), "web")
        .build();
  }

  @Test
  void refusesACopyWhoseNameIsTaken() throws IOException {
    put("a.png", fresh(30, 20));
    put("a-10w.png", fresh(10, 10));
    String code = "import a from './a.png'; import b from './a-10w.png';";
    assertThatThrownBy(() -> babel.transform(code, options("'widths': [10]")))
        .hasMessageContainingAll("a-10w.png and a resized copy differ", "hash option");
  }

  @Test
  void aTruncatedImageIsNamedAndLeavesNothing() throws IOException {
    put("cut.jpg", Arrays.copyOf(Samples.bytes("baseline.jpg"), 900));
    assertThatThrownBy(() -> load("cut.jpg", "'widths': [10], 'outputRoot': '@/out'"))
        .isInstanceOf(BabelException.class)
        .hasMessageContaining(folder.resolve("cut.jpg") + ": the file is truncated");
    assertThat(files("out")).isEmpty();
  }

  @Test
  void refusesAHugeImageFromItsHeader() throws IOException {
    put("huge.png", ByteBuffer.wrap(fresh(2, 2)).putInt(16, 16_000).putInt(20, 8001).array());
    assertThatThrownBy(() -> load("huge.png", "'widths': [10]"))
        .hasMessageContaining("huge.png has 16000x8001 pixels, over the limit of 128 megapixels");
    assertThat(load("huge.png?url", "'widths': [10]").width()).isEqualTo(16_000);
    assertThat(progress).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'widths': 320                                         | a list of whole numbers
          'widths': [0]                                         | a list of whole numbers
          'widths': [1.5]                                       | a list of whole numbers
          'widths': ['320']                                     | a list of whole numbers
          'widths': [1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17] | at most 16 widths
          'formats': ['avif']                                   | ["webp"]
          'quality': 0.8                                        | from 1 to 100
          'quality': 101                                        | from 1 to 100
          'placeholder': 'blur'                                 | true or false
          'densities': [1, 2]                                   | true or false
          """)
  void saysWhatAWrongOptionMustBe(String plugin, String expected) throws IOException {
    put("a.png", fresh(2, 2));
    assertThatThrownBy(() -> load("a.png", plugin))
        .hasMessageContainingAll("the option \"" + plugin.split("'", -1)[1] + "\"", expected);
  }

  @Test
  void resizingCountsAgainstTheDeadlineOnlyWhereFilesAreConfined() throws Exception {
    Duration deadline = Duration.ofSeconds(3);
    String code = "import a from './a.png'";
    Options options = options("'widths': [10]");
    Options timed = options.toBuilder().timeout(deadline).build();
    try (Babel confined =
        Babel.builder().cwd(project).noCache().threads(1).confineTo(List.of(project)).build()) {
      for (Babel each : List.of(babel, confined)) {
        put("a.png", fresh(each == babel ? 20 : 21, 20));
        assertThat(each.transform(code, options).media().get(0).copies().get(0).source()).exists();
      }
      put("a.png", fresh(22, 20));
      Runnable stop = babel.onImageProgress((done, total) -> dawdle(done, deadline.plusSeconds(1)));
      try {
        assertThat(babel.transform(code, timed).mediaFiles()).hasSize(2);
      } finally {
        stop.run();
      }
      put("a.png", fresh(23, 20));
      confined.onImageProgress((done, total) -> dawdle(done, Duration.ofMinutes(5)));
      assertThatThrownBy(() -> confined.transform(code, timed)).hasMessageContaining("timed out");
    }
  }

  private static void dawdle(int done, Duration time) {
    try {
      Thread.sleep(done == 0 ? time.toMillis() : 0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
