package dev.babelbridge.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.babelbridge.media.Corpus.Sample;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Probes damaged copies of each fixture, and dies of anything but a size or a {@link
 * MediaException}. Its arguments are a seed and the number of copies of each file.
 */
final class Fuzzer {
  private static final int[] EDGES = {
    0, 1, 7, 8, 16, 0x7F, 0xFF, 0xFFFF, Integer.MAX_VALUE, Integer.MIN_VALUE, -8, -1
  };

  private long sizes;
  private long refusals;

  private Fuzzer() {}

  public static void main(String[] arguments) throws IOException {
    Fuzzer fuzzer = new Fuzzer();
    for (Map.Entry<String, Supplier<String>> file : CraftedFiles.FILES.entrySet()) {
      System.out.println(file.getKey());
      fuzzer.probe(file.getValue().get().getBytes(ISO_8859_1));
    }
    for (Sample sample : Corpus.own()) {
      System.out.println(sample);
      byte[] original = Files.readAllBytes(sample.file());
      Random random = new Random(31 * Long.parseLong(arguments[0]) + sample.toString().hashCode());
      for (int i = Integer.parseInt(arguments[1]); i > 0; i--) {
        fuzzer.probe(damage(original, random));
      }
    }
    System.out.println(fuzzer.sizes + " sizes, " + fuzzer.refusals + " refusals");
  }

  private void probe(byte[] bytes) {
    try {
      MediaInfo info = MediaProbe.probe(bytes);
      double seconds = info.duration().orElse(1);
      if (info.width() < 1 || info.height() < 1 || seconds <= 0 || !Double.isFinite(seconds)) {
        throw new AssertionError(info);
      }
      sizes++;
    } catch (MediaException e) {
      if (e.reason().isBlank() || e.reason().length() > 400 || e.reason().contains("\n")) {
        throw new AssertionError("not one sentence", e);
      }
      refusals++;
    }
  }

  private static byte[] damage(byte[] original, Random random) {
    byte[] bytes = original.clone();
    for (int edits = 1 + random.nextInt(6); edits > 0 && bytes.length > 8; edits--) {
      int at = place(bytes, random);
      int edge = EDGES[random.nextInt(EDGES.length)];
      switch (random.nextInt(8)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 2 -> bytes[at] = (byte) random.nextInt();
        case 3 -> bytes[at] = (byte) edge;
        case 4 -> ByteBuffer.wrap(bytes).putInt(at, edge);
        case 5 -> ByteBuffer.wrap(bytes).putInt(at, Integer.reverseBytes(edge));
        case 6 -> ByteBuffer.wrap(bytes).putLong(at, random.nextBoolean() ? edge : Long.MAX_VALUE);
        default -> {
          int from = place(bytes, random);
          System.arraycopy(
              bytes, from, bytes, at, random.nextInt(bytes.length - Math.max(at, from)));
        }
      }
    }
    return bytes;
  }

  /** Favours both ends of the file, where the headers are. */
  private static int place(byte[] bytes, Random random) {
    int last = bytes.length - 8;
    int distance = random.nextInt(Math.min(last, 16 << random.nextInt(11)) + 1);
    return random.nextInt(3) == 0 ? last - distance : distance;
  }
}
