package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.cache.CopyStore;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.spi.ImageResizer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Fills orders for copies from the store, or else by resizing, on all cores. */
final class CopyMaker {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** One image a core is in memory at most, however many transforms are running. */
  private static final Semaphore FREE_CORES = new Semaphore(CORES, true);

  private final CopyStore store;
  private final ResizeProgress progress;
  private final Map<String, CountDownLatch> underWay = new ConcurrentHashMap<>();
  private @Nullable ImageResizer resizer;

  CopyMaker(CopyStore store, ResizeProgress progress) {
    this.store = store;
    this.progress = progress;
  }

  /** The resizer of the images module, which these options need. */
  synchronized ImageResizer resizer(ImageOptions options) {
    if (resizer == null) {
      resizer =
          ServiceLoader.load(ImageResizer.class, ImageResizer.class.getClassLoader())
              .findFirst()
              .or(() -> ServiceLoader.load(ImageResizer.class).findFirst())
              .orElseThrow(() -> missingModule(options.given().get(0)));
    }
    return resizer;
  }

  private static ImportException missingModule(String option) {
    return new ImportException(
        "transform-media-imports: the option \""
            + option
            + "\" needs the images module. Add the dependency dev.babelbridge:babel-bridge-images,"
            + " in the same version as babel-bridge.");
  }

  /** Returns when each order has its files or its failure. An interrupt cancels them all. */
  void fill(Reads reads, ImageOptions options, List<CopyOrder> orders) throws InterruptedException {
    ImageResizer with = resizer(options);
    List<CopyOrder> open = new ArrayList<>();
    for (CopyOrder order : orders) {
      stored(with, order).ifPresentOrElse(order::succeed, () -> open.add(order));
    }
    if (open.isEmpty()) {
      return;
    }
    ExecutorService threads =
        Executors.newFixedThreadPool(Math.min(CORES, open.size()), CopyMaker::newThread);
    int left = open.size();
    progress.add(left);
    try {
      CompletionService<CopyOrder> tasks = new ExecutorCompletionService<>(threads);
      for (CopyOrder order : open) {
        var unused = tasks.submit(() -> fillOnce(reads, with, order));
      }
      for (; left > 0; left--) {
        tasks.take().get();
        progress.finish(1);
      }
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } finally {
      threads.shutdownNow();
      progress.finish(left);
    }
  }

  private Optional<List<Path>> stored(ImageResizer with, CopyOrder order) {
    return store.find(key(with, order), order.copies().size());
  }

  private static String key(ImageResizer with, CopyOrder order) {
    return with.version() + '\0' + order.key();
  }

  /** Of all who want the same copies at once, one makes them and the others find them stored. */
  private CopyOrder fillOnce(Reads reads, ImageResizer with, CopyOrder order)
      throws InterruptedException {
    String key = key(with, order);
    CountDownLatch mine = new CountDownLatch(1);
    for (CountDownLatch theirs; (theirs = underWay.putIfAbsent(key, mine)) != null; ) {
      theirs.await();
    }
    try {
      Optional<List<Path>> meanwhile = stored(with, order);
      order.succeed(meanwhile.isPresent() ? meanwhile.get() : keep(key, make(reads, with, order)));
    } catch (ImportException e) {
      order.fail(e);
    } finally {
      underWay.remove(key);
      mine.countDown();
    }
    return order;
  }

  private static List<byte[]> make(Reads reads, ImageResizer with, CopyOrder order)
      throws InterruptedException {
    FREE_CORES.acquire();
    try {
      return with.resize(order.image.read(reads), order.original(), order.copies());
    } catch (IOException e) {
      throw ImportException.unreadable(order.image.file(), e);
    } finally {
      FREE_CORES.release();
    }
  }

  private List<Path> keep(String key, List<byte[]> copies) {
    try {
      return store.put(key, copies);
    } catch (IOException e) {
      throw new ImportException(
          "its copies can be written neither to the cache nor to the temporary folder: "
              + Disk.reason(e));
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "babel-bridge-images");
    thread.setDaemon(true);
    return thread;
  }
}
