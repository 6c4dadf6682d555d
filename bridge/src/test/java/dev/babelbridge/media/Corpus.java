package dev.babelbridge.media;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The media fixtures. A folder's {@code expected.tsv} lists its files and their right values. */
final class Corpus {
  static final Path CHECKOUT = Path.of(System.getProperty("checkout"));
  static final Path MEDIA = CHECKOUT.resolve("test-fixtures/media");

  /** A line of an {@code expected.tsv}. The duration is null where the file states none. */
  record Sample(Path file, int width, int height, String type, Double duration) {
    @Override
    public String toString() {
      return file.getFileName().toString();
    }
  }

  private Corpus() {}

  static List<Sample> samples(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(
            cells ->
                new Sample(
                    folder.resolve(cells[0]),
                    Integer.parseInt(cells[1]),
                    Integer.parseInt(cells[2]),
                    cells[3],
                    cells[4].isEmpty() ? null : Double.valueOf(cells[4])))
        .toList();
  }

  /** Every good fixture in the checkout. */
  static List<Sample> own() throws IOException {
    return Stream.concat(
            samples(MEDIA.resolve("made")).stream(), samples(MEDIA.resolve("rules")).stream())
        .toList();
  }

  static byte[] bytes(String name) {
    try {
      return Files.readAllBytes(MEDIA.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
