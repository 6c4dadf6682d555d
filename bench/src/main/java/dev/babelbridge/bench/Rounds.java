package dev.babelbridge.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Times passes over a folder's files, in the same way as {@code peers/rounds.js}. */
final class Rounds {
  private static final int MEASURED = 9;
  private static final long SHORTEST_NANOS = 200_000_000;

  private Rounds() {}

  static List<Path> files(String folder) throws IOException {
    try (Stream<Path> all = Files.walk(Path.of(folder).toAbsolutePath())) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** Warms up for so many seconds, then prints the median round's milliseconds per file. */
  static void report(List<Path> files, double warmUpSeconds, ToIntFunction<Path> work) {
    round(files, (long) (warmUpSeconds * 1e9), work);
    double[] rounds = new double[MEASURED];
    Arrays.setAll(rounds, i -> round(files, SHORTEST_NANOS, work));
    Arrays.sort(rounds);
    System.out.println(rounds[MEASURED / 2]);
  }

  private static double round(List<Path> files, long atLeastNanos, ToIntFunction<Path> work) {
    long start = System.nanoTime();
    long calls = 0;
    do {
      if (files.stream().mapToInt(work).sum() == 0) {
        throw new IllegalStateException("A pass gave nothing");
      }
      calls += files.size();
    } while (System.nanoTime() - start < atLeastNanos);
    return (System.nanoTime() - start) / 1e6 / (double) calls;
  }
}
