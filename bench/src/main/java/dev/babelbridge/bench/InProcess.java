package dev.babelbridge.bench;

import dev.babelbridge.Babel;
import dev.babelbridge.media.MediaProbe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The library at work on a folder. Arguments: what to measure, the folder, seconds of warm-up. */
public final class InProcess {
  private InProcess() {}

  public static void main(String[] args) throws IOException {
    List<Path> files = Rounds.files(args[1]);
    double warmUp = Double.parseDouble(args[2]);
    switch (args[0]) {
      case "probe" -> Rounds.report(files, warmUp, file -> MediaProbe.probe(file).width());
      case "cached" -> repeat(Babel.builder().cacheSize(0), files, warmUp);
      case "uncached" -> repeat(Babel.builder().noCache().threads(1), files, warmUp);
      case "once" -> once(files, warmUp > 0);
      default -> throw new IllegalArgumentException("Nothing to measure by the name " + args[0]);
    }
  }

  private static void repeat(Babel.Builder builder, List<Path> files, double warmUp) {
    try (Babel babel = builder.build()) {
      files.forEach(babel::transformFile);
      Rounds.report(files, warmUp, file -> babel.transformFile(file).code().length());
    }
  }

  /** Prints the milliseconds for one pass, with the engine's start or after it. */
  private static void once(List<Path> files, boolean started) {
    try (Babel babel = Babel.builder().noCache().build()) {
      if (started) {
        babel.warmUp();
      }
      long start = System.nanoTime();
      files.forEach(babel::transformFile);
      System.out.println((System.nanoTime() - start) / 1e6);
    }
  }
}
