package dev.babelbridge.ssr.internal.runtime;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of one page. The large bodies that readers have yet to take share an eighth of the
 * heap. One that does not fit moves to a temporary file, so slow readers cost no page and no
 * memory. Not thread-safe.
 */
final class PageBody {
  /** A body up to this size is not counted, and no reader gets more at once. */
  static final int PIECE_BYTES = 64 << 10;

  private static final long HEAP_LIMIT = Runtime.getRuntime().maxMemory() / 8;
  private static final long DISK_LIMIT = 2L << 30;
  private static final AtomicLong IN_HEAP = new AtomicLong();
  private static final AtomicLong ON_DISK = new AtomicLong();
  private static final AtomicLong NEXT_COLLECTION = new AtomicLong(System.nanoTime());

  /** Fills a part of an array with a part of some bytes. */
  interface Chunk {
    void copy(int from, byte[] target, int offset, int length);
  }

  private byte[] bytes;
  private int size;
  private @Nullable Held held;

  PageBody(byte[] bytes) {
    this.bytes = bytes;
    this.size = bytes.length;
  }

  int size() {
    return size;
  }

  /** The heap that it takes, or -1 if it is on disk. */
  int heapBytes() {
    return file() == null ? bytes.length : -1;
  }

  /** Only for a body in the heap. */
  boolean contains(String ascii) {
    return new String(bytes, 0, size, StandardCharsets.ISO_8859_1).contains(ascii);
  }

  void append(int length, Chunk chunk) throws IOException {
    if (file() == null && size + length > bytes.length) {
      grow(size + length);
    }
    RandomAccessFile file = file();
    if (file == null) {
      chunk.copy(0, bytes, size, length);
    } else {
      held().addOnDisk(length);
      file.seek(size);
      for (int from = 0; from < length; from += bytes.length) {
        int count = Math.min(bytes.length, length - from);
        chunk.copy(from, bytes, 0, count);
        file.write(bytes, 0, count);
      }
    }
    size += length;
  }

  /** A page that comes in one piece gets no more than it needs. */
  private void grow(int needed) throws IOException {
    long roomy = needed <= PIECE_BYTES ? Math.min(4L * size, PIECE_BYTES) : 2L * size;
    int capacity = (int) Math.max(needed, Math.min(roomy, Integer.MAX_VALUE - 8));
    if (capacity <= PIECE_BYTES || held().reserveHeap(capacity)) {
      bytes = Arrays.copyOf(bytes, capacity);
      return;
    }
    held().addOnDisk(size);
    RandomAccessFile file = held().openFile();
    for (int from = 0; from < size; from += PIECE_BYTES) {
      file.write(bytes, from, Math.min(PIECE_BYTES, size - from));
    }
    held().file = file;
    bytes = new byte[PIECE_BYTES];
    releaseHeap();
  }

  /** At most a piece. It is backed by an array, and never changes. */
  ByteBuffer read(int from, int to) throws IOException {
    int length = Math.min(to - from, PIECE_BYTES);
    RandomAccessFile file = file();
    if (file == null) {
      return ByteBuffer.wrap(bytes, from, length);
    }
    byte[] piece = new byte[length];
    file.seek(from);
    file.readFully(piece);
    return ByteBuffer.wrap(piece);
  }

  /** Says that no reader is behind any more. Whoever keeps the page now answers for its memory. */
  void releaseHeap() {
    if (held != null) {
      held.releaseHeap();
    }
  }

  private @Nullable RandomAccessFile file() {
    return held == null ? null : held.file;
  }

  private Held held() {
    if (held == null) {
      held = new Held();
      Held.CLEANER.register(this, held);
    }
    return held;
  }

  /** A body's share of the limits. A page need not be closed, so the collector ends it. */
  private static final class Held implements Runnable {
    static final Cleaner CLEANER = Cleaner.create();

    @Nullable RandomAccessFile file;
    private @Nullable RandomAccessFile opened;
    private @Nullable Path path;
    private long inHeap;
    private long onDisk;

    synchronized boolean reserveHeap(long total) {
      long more = total - inHeap;
      if (IN_HEAP.addAndGet(more) > HEAP_LIMIT) {
        IN_HEAP.addAndGet(-more);
        return false;
      }
      inHeap = total;
      return true;
    }

    synchronized void releaseHeap() {
      IN_HEAP.addAndGet(-inHeap);
      inHeap = 0;
    }

    synchronized void addOnDisk(long more) throws IOException {
      onDisk += more;
      long all = ON_DISK.addAndGet(more);
      long next = NEXT_COLLECTION.get();
      long now = System.nanoTime();
      if (all > DISK_LIMIT / 2
          && now - next > 0
          && NEXT_COLLECTION.compareAndSet(next, now + 5_000_000_000L)) {
        // As for direct buffers: only a collection frees the files of pages that were dropped.
        System.gc();
      }
      if (all > DISK_LIMIT) {
        throw new IOException("such files take " + (DISK_LIMIT >> 30) + " GiB already");
      }
    }

    /** Only its user can read it, and where an open file can be deleted it has no name. */
    synchronized RandomAccessFile openFile() throws IOException {
      path = Files.createTempFile("babel-bridge-page", null);
      opened = new RandomAccessFile(path.toFile(), "rw");
      if (path.toFile().delete()) {
        path = null;
      }
      return opened;
    }

    @Override
    public synchronized void run() {
      releaseHeap();
      ON_DISK.addAndGet(-onDisk);
      try {
        if (opened != null) {
          opened.close();
        }
        if (path != null) {
          Files.deleteIfExists(path);
        }
      } catch (IOException e) {
        Log.RENDERER.log(System.Logger.Level.WARNING, "A page's temporary file stays: " + e);
      }
    }
  }
}
