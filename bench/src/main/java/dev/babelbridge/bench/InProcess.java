package dev.babelbridge.bench;

import dev.babelbridge.Babel;
import dev.babelbridge.media.MediaProbe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** The library at work on a folder. Arguments: what to measure, the folder, seconds of warm-up. */
public final class InProcess {
  private static final int MEDIA_PASSES = 5;

  /** The stamp of a file that has only just changed is not trusted. */
  private static final long SETTLING_MILLIS = 100;

  private InProcess() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<Path> files = Rounds.files(args[1]);
    double warmUp = Double.parseDouble(args[2]);
    switch (args[0]) {
      case "probe" -> Rounds.report(files, warmUp, file -> MediaProbe.probe(file).width());
      case "cached" -> repeat(Babel.builder().cacheSize(0), files, warmUp);
      case "uncached" -> repeat(Babel.builder().noCache().threads(1), files, warmUp);
      case "media" -> media(files, warmUp, (warm, all) -> onNewBabel(all));
      case "media-again" -> media(files, warmUp, InProcess::withNewDates);
      default -> throw new IllegalArgumentException("Nothing to measure by the name " + args[0]);
    }
  }

  private static void repeat(Babel.Builder builder, List<Path> files, double warmUp) {
    try (Babel babel = builder.build()) {
      files.forEach(babel::transformFile);
      Rounds.report(files, warmUp, file -> babel.transformFile(file).code().length());
    }
  }

  /** One timed pass over the media project, given the instance that was warmed up. */
  private interface Pass {
    double millis(Babel warm, List<Path> files) throws IOException, InterruptedException;
  }

  /** Prints the median pass's milliseconds. Each pass finds no output, and knows no digest. */
  private static void media(List<Path> files, double warmUpSeconds, Pass pass)
      throws IOException, InterruptedException {
    try (Babel babel = Babel.builder().noCache().build()) {
      long warm = System.nanoTime() + (long) (warmUpSeconds * 1e9);
      while (System.nanoTime() < warm) {
        files.forEach(babel::transformFile);
      }
      double[] passes = new double[MEDIA_PASSES];
      for (int i = 0; i < passes.length; i++) {
        for (Path copy : Rounds.files("out")) {
          Files.delete(copy);
        }
        passes[i] = pass.millis(babel, files);
      }
      Arrays.sort(passes);
      System.out.println(passes[MEDIA_PASSES / 2]);
    }
  }

  private static double onNewBabel(List<Path> files) {
    try (Babel babel = Babel.builder().noCache().build()) {
      babel.warmUp();
      return millis(babel, files);
    }
  }

  /** A file with another date is measured and hashed again. */
  private static double withNewDates(Babel babel, List<Path> files)
      throws IOException, InterruptedException {
    for (Path file : Rounds.files("media")) {
      Instant date = Files.getLastModifiedTime(file).toInstant();
      Files.setLastModifiedTime(file, FileTime.from(date.minusSeconds(60)));
    }
    Thread.sleep(SETTLING_MILLIS);
    return millis(babel, files);
  }

  private static double millis(Babel babel, List<Path> files) {
    long start = System.nanoTime();
    files.forEach(babel::transformFile);
    return (System.nanoTime() - start) / 1e6;
  }
}
