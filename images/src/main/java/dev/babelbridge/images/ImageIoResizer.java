package dev.babelbridge.images;

import dev.babelbridge.spi.ImageResizer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Resizes JPEG and PNG with the JDK's ImageIO, and WebP with libwebp. The library finds it by
 * itself, so an application has no need to name it.
 */
public final class ImageIoResizer implements ImageResizer {
  /** Raise this with any change to the pixels or bytes of copies, since they are cached by it. */
  private static final int REVISION = 2;

  /** With this many samples left across each pixel of a copy, those skipped are not missed. */
  private static final int SAMPLES_PER_PIXEL = 8;

  /** Above this many pixels, memory matters more, and two samples across a pixel have to do. */
  private static final long HUGE = 64_000_000;

  private static final HeapBudget HEAP = new HeapBudget(Runtime.getRuntime().maxMemory() / 2);

  private final WebpCodec webp;

  /** For {@link java.util.ServiceLoader}. */
  public ImageIoResizer() {
    this(WebpPrograms.forThisMachine());
  }

  ImageIoResizer(WebpPrograms programs) {
    this.webp = new WebpCodec(programs);
  }

  @Override
  public String version() {
    // The JPEG and PNG encoders are the JDK's.
    return REVISION + " " + Runtime.version().feature() + " " + webp.origin();
  }

  @Override
  public Optional<String> whyUnavailable(String type) {
    if (ModuleLayer.boot().findModule("java.desktop").isEmpty()) {
      return Optional.of("this Java runtime lacks the module java.desktop. Use one that has it");
    }
    return type.equals("webp") ? webp.whyUnavailable() : Optional.empty();
  }

  @Override
  public List<byte[]> resize(byte[] content, Original original, List<Copy> copies)
      throws IOException, InterruptedException {
    Orientation orientation = Orientation.of(original.orientation());
    int step = subsampling(original, orientation, copies);
    long pixels = (long) original.width() * original.height() / step / step;
    // The decoded pixels, their halves and one upright copy. PNG has up to 8 bytes a pixel at
    // first.
    long bytes = 3L * content.length + pixels * (original.type().equals("jpg") ? 8 : 12);
    return HEAP.with(
        bytes, () -> make(decode(content, original, step), original, step, orientation, copies));
  }

  /** How many pixels to move for each that is kept. An odd step lets fine stripes average out. */
  static int subsampling(Original original, Orientation orientation, List<Copy> copies) {
    if (original.type().equals("webp")) {
      return 1;
    }
    int samples = (long) original.width() * original.height() > HUGE ? 2 : SAMPLES_PER_PIXEL;
    int step = Math.min(original.width(), original.height());
    for (Copy copy : copies) {
      int across = orientation.turns() ? copy.height() : copy.width();
      int down = orientation.turns() ? copy.width() : copy.height();
      int shrink = Math.min(original.width() / across, original.height() / down);
      step = Math.min(step, shrink / samples);
    }
    return Math.max(1, step - 1 + step % 2);
  }

  private Pixels decode(byte[] content, Original original, int step)
      throws IOException, InterruptedException {
    return switch (original.type()) {
      case "jpg" -> JpegCodec.decode(content, step);
      case "png" -> PngCodec.decode(content, step);
      case "webp" -> webp.decode(content, original.width(), original.height());
      default -> throw new IllegalArgumentException("Cannot read " + original.type());
    };
  }

  /** Works from the largest copy down, so that each size is resampled once for all its formats. */
  private List<byte[]> make(
      Pixels decoded, Original original, int step, Orientation orientation, List<Copy> copies)
      throws IOException, InterruptedException {
    Resampler resampler =
        new Resampler(decoded, (double) original.width() / step, (double) original.height() / step);
    List<Copy> largestFirst = new ArrayList<>(copies);
    largestFirst.sort(Comparator.comparingInt(Copy::width).thenComparing(Copy::height).reversed());
    byte[][] files = new byte[copies.size()][];
    Pixels upright = null;
    for (Copy copy : largestFirst) {
      if (upright == null || upright.width != copy.width() || upright.height != copy.height()) {
        upright =
            orientation.apply(
                orientation.turns()
                    ? resampler.to(copy.height(), copy.width())
                    : resampler.to(copy.width(), copy.height()));
      }
      byte[] file = encode(upright, copy);
      for (int i = 0; i < files.length; i++) {
        if (copies.get(i).equals(copy)) {
          files[i] = file;
        }
      }
    }
    return List.of(files);
  }

  private byte[] encode(Pixels pixels, Copy copy) throws IOException, InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return switch (copy.type()) {
      case "jpg" -> JpegCodec.encode(pixels, copy.quality());
      case "png" -> PngCodec.encode(pixels);
      case "webp" -> webp.encode(pixels, copy.quality());
      default -> throw new IllegalArgumentException("Cannot write " + copy.type());
    };
  }
}
