package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Reads;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The responsive images of one transform, with the time that they take and their warnings. */
final class ResponsiveImports {
  private final Assets assets;
  private final Reads reads;
  private final Set<String> warnings = new LinkedHashSet<>();
  private int warningsTaken;
  private long untimed;
  private long since;
  private boolean resizing;

  ResponsiveImports(Assets assets, Reads reads) {
    this.assets = assets;
    this.reads = reads;
  }

  ResponsiveImage plan(MediaOptions options, Assets.Measured image) throws IOException {
    return new ResponsiveImage(reads, assets, options, image, this::warn);
  }

  /** Makes all copies that these images have planned. */
  void resize(MediaOptions options, List<ResponsiveImage> images) throws InterruptedException {
    List<CopyOrder> orders = images.stream().flatMap(image -> image.orders().stream()).toList();
    if (orders.isEmpty()) {
      return;
    }
    setResizing(true);
    try {
      assets.copyMaker().fill(reads, options.images(), orders);
    } finally {
      setResizing(false);
    }
  }

  /**
   * A deadline is there to end plugins that hang, and a module may fairly import minutes' worth of
   * photos. But where files are confined, callers are not trusted, and all work counts.
   */
  synchronized long untimedNanos() {
    return reads.workspace().roots().isEmpty()
        ? untimed + (resizing ? System.nanoTime() - since : 0)
        : 0;
  }

  /** The warnings that are new since the last call. */
  synchronized List<String> takeWarnings() {
    List<String> fresh = warnings.stream().skip(warningsTaken).toList();
    warningsTaken = warnings.size();
    return fresh;
  }

  private synchronized void warn(String warning) {
    warnings.add(warning);
  }

  private synchronized void setResizing(boolean now) {
    untimed = untimedNanos();
    since = System.nanoTime();
    resizing = now;
  }
}
