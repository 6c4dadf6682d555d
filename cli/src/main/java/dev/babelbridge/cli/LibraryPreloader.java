package dev.babelbridge.cli;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;

/**
 * Has another core load the library's classes while this one parses the command line. In a build
 * that comes from the cache, each of the two is a large part of the time.
 */
final class LibraryPreloader implements Runnable {
  private LibraryPreloader() {}

  static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(new LibraryPreloader(), "babel-bridge-preloader");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** A miss in an empty cache takes the way of a hit, and starts no engine. */
  @Override
  public void run() {
    Options options = Options.builder().json("{\"filename\": \"a.js\"}").build();
    try (Babel babel = Babel.builder().cacheSize(0).build()) {
      babel.cachedTransform("", options);
    } catch (RuntimeException toldByTheCommand) {
      return;
    }
  }
}
