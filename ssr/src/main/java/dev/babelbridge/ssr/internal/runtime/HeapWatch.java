package dev.babelbridge.ssr.internal.runtime;

import com.sun.management.ThreadMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.List;

/**
 * Notices that the heap is filling while there is still time to act, since an OutOfMemoryError hits
 * whichever thread allocates next, which may be one that the server cannot do without.
 *
 * <p>The JVM tells how much each thread has allocated, but not how much of that is still in use.
 * Its cheap figures also count garbage. So they only raise a suspicion, and a full collection then
 * decides. Sizes are in bytes. Only one thread may call {@link #look}.
 */
final class HeapWatch {
  private static final long MAX = Runtime.getRuntime().maxMemory();

  /** A third of a small heap, and a tenth of a very large one. */
  private static final long HEADROOM = Math.min(MAX / 100 * 35, (100L << 20) + MAX / 100 * 8);

  /** A change of the live heap that is more than noise. */
  private static final long STEP = MAX / 32;

  private static final long RECHECK_NANOS = 200_000_000;

  /** What the pool should do. */
  enum Advice {
    NOTHING,
    /** Replace some of those that started before {@link #fullSince}. */
    REPLACE_CONTEXTS,
    STOP_SUSPECT
  }

  /** What a thread had allocated, and what the heap held, when some work began. */
  record Mark(long allocated, long held) {
    static final Mark NONE = new Mark(0, MAX);
  }

  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans();
  private final List<MemoryPoolMXBean> pools =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .toList();

  /** The concurrent collectors' pools are left out: they are full of garbage between cycles. */
  private final List<MemoryPoolMXBean> oldPools =
      pools.stream().filter(pool -> pool.getName().matches("(G1|PS) Old Gen|Tenured Gen")).toList();

  /** Above this the pool does not grow. */
  private final long roomy;

  /** Above this contexts are replaced. */
  private final long high;

  /** Above this the render that has allocated most is stopped. */
  private final long critical = MAX - HEADROOM / 2;

  private volatile long held = MAX;
  private volatile long live;

  /** What stayed although every context was replaced, and so is the host's own. */
  private long tolerated;

  private long allocatedAtCheck;
  private Mark suspectAtCheck = Mark.NONE;
  private long checkedAt;
  private long collectionsAtLook;

  /** What the heap held just after the last collection. */
  private long survived;

  private boolean replacing;
  private long fullSince;

  HeapWatch() {
    // The serial and parallel collectors keep only two thirds of the heap for old objects.
    long old =
        oldPools.stream()
            .mapToLong(pool -> pool.getUsage().getMax())
            .filter(size -> size > 0)
            .findAny()
            .orElse(MAX);
    this.roomy = Math.min(MAX - HEADROOM, old / 100 * 93);
    this.high = Math.min(MAX - HEADROOM / 4 * 3, old);
  }

  Mark mark(Thread thread) {
    return new Mark(allocated(thread), held);
  }

  /** All that a thread has ever allocated; -1 if the JVM does not count that. */
  long allocated(Thread thread) {
    return threads.getThreadAllocatedBytes(thread.getId());
  }

  boolean hasRoomToGrow() {
    return live < roomy;
  }

  /** Whether {@link #look} needs a suspect. It is cheap. */
  boolean isTight() {
    return used() > roomy;
  }

  long fullSince() {
    return fullSince;
  }

  /** Says that no context is left to replace. */
  void tolerate() {
    replacing = false;
    tolerated = live + STEP;
  }

  /**
   * Takes a look, and collects the garbage if there is reason to.
   *
   * @param suspect the start of the running work that has allocated most
   * @param allocated by that work
   */
  @SuppressWarnings("ReferenceEquality") // A mark stands for one piece of work.
  Advice look(Mark suspect, long allocated) {
    long now = System.nanoTime();
    held = heldAfterCollection();
    live = Math.min(live, held);
    long unchecked = allocated - (suspect == suspectAtCheck ? allocatedAtCheck : 0);
    long threshold = Math.max(roomy, live + (MAX - live) / 5);
    // Most of what no collection has seen yet is garbage, so it counts only near the very end.
    long ceiling = Math.max(threshold, critical);
    long collections = collections();
    boolean collected = collections != collectionsAtLook;
    collectionsAtLook = collections;
    survived = collected ? held : survived;
    boolean grown = held > (collected ? threshold : ceiling);
    boolean mayHaveGrown = unchecked > STEP && survived + unchecked > ceiling && used() > ceiling;
    if (!grown && !mayHaveGrown && !(replacing && now - checkedAt > RECHECK_NANOS)) {
      return Advice.NOTHING;
    }
    long before = live;
    live = collect();
    held = live;
    survived = live;
    collectionsAtLook = collections();
    checkedAt = System.nanoTime();
    suspectAtCheck = suspect;
    allocatedAtCheck = allocated;

    boolean grewWithSuspect = Math.min(allocated, live - suspect.held()) > MAX / 4;
    if ((live > high && grewWithSuspect)
        || (live > critical && live > before + STEP / 2 && allocated > 2 * STEP)) {
      return Advice.STOP_SUSPECT;
    }
    if (live < roomy) {
      replacing = false;
      tolerated = 0;
    } else if (!replacing && live > Math.max(high, tolerated)) {
      replacing = true;
      fullSince = now;
    }
    return replacing ? Advice.REPLACE_CONTEXTS : Advice.NOTHING;
  }

  /** What has outlived a collection, and what went straight to the old generation. */
  private long heldAfterCollection() {
    long sum = 0;
    for (MemoryPoolMXBean pool : pools) {
      MemoryUsage usage = oldPools.contains(pool) ? pool.getUsage() : pool.getCollectionUsage();
      sum += usage == null ? 0 : usage.getUsed();
    }
    return Math.min(sum, used());
  }

  /** With {@code -XX:+DisableExplicitGC}, the last collection of the old generation must do. */
  private long collect() {
    long before = collections();
    System.gc();
    if (collections() != before) {
      return heldAfterCollection();
    }
    long sum = 0;
    for (MemoryPoolMXBean pool : pools) {
      MemoryUsage usage = pool.getCollectionUsage();
      sum += usage == null ? 0 : usage.getUsed();
    }
    return sum;
  }

  private long collections() {
    return collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionCount).sum();
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
