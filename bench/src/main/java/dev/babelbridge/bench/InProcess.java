package dev.babelbridge.bench;

import dev.babelbridge.Babel;
import dev.babelbridge.media.MediaProbe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The library at work on a folder. Arguments: what to measure, the folder, seconds of warm-up. */
public final class InProcess {
  private static final int MEDIA_PASSES = 5;

  private InProcess() {}

  public static void main(String[] args) throws IOException {
    List<Path> files = Rounds.files(args[1]);
    double warmUp = Double.parseDouble(args[2]);
    switch (args[0]) {
      case "probe" -> Rounds.report(files, warmUp, file -> MediaProbe.probe(file).width());
      case "cached" -> repeat(Babel.builder().cacheSize(0), files, warmUp);
      case "uncached" -> repeat(Babel.builder().noCache().threads(1), files, warmUp);
      case "media" -> media(files, warmUp);
      default -> throw new IllegalArgumentException("Nothing to measure by the name " + args[0]);
    }
  }

  private static void repeat(Babel.Builder builder, List<Path> files, double warmUp) {
    try (Babel babel = builder.build()) {
      files.forEach(babel::transformFile);
      Rounds.report(files, warmUp, file -> babel.transformFile(file).code().length());
    }
  }

  /** Prints the median pass's milliseconds. Each pass finds no output, and knows no file. */
  private static void media(List<Path> files, double warmUpSeconds) throws IOException {
    try (Babel engineKeeper = Babel.builder().noCache().build()) {
      long warm = System.nanoTime() + (long) (warmUpSeconds * 1e9);
      while (System.nanoTime() < warm) {
        files.forEach(engineKeeper::transformFile);
      }
      double[] passes = new double[MEDIA_PASSES];
      for (int i = 0; i < passes.length; i++) {
        for (Path copy : Rounds.files("out")) {
          Files.delete(copy);
        }
        try (Babel babel = Babel.builder().noCache().build()) {
          babel.warmUp();
          long start = System.nanoTime();
          files.forEach(babel::transformFile);
          passes[i] = (System.nanoTime() - start) / 1e6;
        }
      }
      Arrays.sort(passes);
      System.out.println(passes[MEDIA_PASSES / 2]);
    }
  }
}
