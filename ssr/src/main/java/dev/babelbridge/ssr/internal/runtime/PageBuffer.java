package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.runtime.RenderFailure.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A page on its way from the thread that renders it to the one that sends it.
 *
 * <p>The renderer never waits for the reader, so a slow client holds no context. The reader sees
 * what was written only when it is published, which spares it a wake-up for each small chunk.
 */
public final class PageBuffer {
  private final int maxSize;
  private final Consumer<PageBuffer> whenEnded;
  private final PageBody body;

  private int status;
  private Map<String, List<String>> headers = Map.of();

  /** -1 while the status and headers are not published either. */
  private int published = -1;

  private volatile boolean whole;
  private volatile @Nullable RenderFailure failure;
  private boolean personal;
  private Runnable onCancel = () -> {};

  /** Some published bytes, which are backed by an array and never change. */
  public record Part(ByteBuffer bytes, boolean morePublished, boolean last) {}

  /**
   * An empty buffer.
   *
   * @param maxSize in bytes
   * @param whenEnded is told once, before any reader, that the page is whole or has failed. It must
   *     not call the pool.
   */
  public PageBuffer(int maxSize, Consumer<PageBuffer> whenEnded) {
    this(maxSize, whenEnded, new byte[0]);
  }

  private PageBuffer(int maxSize, Consumer<PageBuffer> whenEnded, byte[] body) {
    this.maxSize = maxSize;
    this.whenEnded = whenEnded;
    this.body = new PageBody(body);
  }

  /** A complete page. */
  public static PageBuffer of(int status, Map<String, List<String>> headers, byte[] body) {
    PageBuffer page = new PageBuffer(body.length, whole -> {}, body);
    page.head(status, new HttpMessage(headers, body).headers());
    page.finish();
    return page;
  }

  synchronized void head(int status, Map<String, List<String>> headers) {
    this.status = status;
    this.headers = Collections.unmodifiableMap(headers);
  }

  /** Adds to the body, and says whether more is wanted. */
  synchronized boolean write(int length, PageBody.Chunk chunk) {
    if (ended()) {
      return false;
    }
    if (length > maxSize - body.size()) {
      cancel(
          new RenderFailure(
              Reason.TOO_LARGE, "The page is over the limit of " + maxSize + " bytes."));
      return false;
    }
    try {
      body.append(length, chunk);
      return true;
    } catch (IOException e) {
      String why =
          "The pages that clients have yet to read fill their share of the heap, and this one"
              + " cannot go to a temporary file: ";
      cancel(new RenderFailure(Reason.BUSY, why + e.getMessage(), e));
      return false;
    }
  }

  boolean write(byte[] chunk) {
    return write(
        chunk.length,
        (from, target, at, count) -> System.arraycopy(chunk, from, target, at, count));
  }

  synchronized void publish() {
    if (status != 0 && published < body.size() && !ended()) {
      published = body.size();
      notifyAll();
    }
  }

  synchronized void finish() {
    if (!ended()) {
      publish();
      whole = true;
      notifyAll();
      whenEnded.accept(this);
    }
  }

  synchronized void markPersonal() {
    personal = true;
  }

  /** Whether the app has read the request's nonce or CSRF token. */
  public synchronized boolean personal() {
    return personal;
  }

  /**
   * Whether some ASCII text is in the headers, or in the body so far, which must be in the heap.
   */
  public synchronized boolean mentions(String text) {
    return headers.values().stream().flatMap(List::stream).anyMatch(value -> value.contains(text))
        || body.contains(text);
  }

  /** The first failure counts. A page that is whole stays so. */
  synchronized void fail(RenderFailure why) {
    if (!ended()) {
      failure = why;
      notifyAll();
      whenEnded.accept(this);
    }
  }

  private synchronized void cancel(RenderFailure why) {
    if (!ended()) {
      fail(why);
      onCancel.run();
    }
  }

  /** Says that the reader is done, and that nobody wants the rest. */
  public synchronized void close() {
    if (!ended()) {
      cancel(new RenderFailure(Reason.CANCELLED, "The page was closed before its end."));
    }
    body.releaseHeap();
  }

  synchronized void onCancel(Runnable action) {
    onCancel = action;
  }

  boolean ended() {
    return whole || failure != null;
  }

  /** Why the page will never be whole. */
  public @Nullable RenderFailure failure() {
    return failure;
  }

  public synchronized int status() {
    return status;
  }

  public synchronized Map<String, List<String>> headers() {
    return headers;
  }

  /** The size of the body in bytes, or -1 if it is not whole. */
  public synchronized int wholeSize() {
    return whole ? published : -1;
  }

  /** The heap that the body takes, in bytes, or -1 if it is in a file. */
  public synchronized int heapBytes() {
    return body.heapBytes();
  }

  /** Whether the status and headers are published, and the body is still to come. */
  public synchronized boolean hasOnlyHead() {
    return published == 0 && !whole;
  }

  /** Waits for the status and headers. */
  public void awaitHead() throws RenderFailure {
    awaitMoreThan(-1);
  }

  /**
   * Waits for the bytes at an offset, or for the page's end. All that was published before a
   * failure can still be read.
   */
  public synchronized Part awaitPart(int offset) throws RenderFailure {
    awaitMoreThan(offset);
    try {
      ByteBuffer bytes = body.read(offset, published);
      boolean more = offset + bytes.remaining() < published;
      return new Part(bytes, more, whole && !more);
    } catch (IOException e) {
      throw new RenderFailure(Reason.FAILED, "The page's temporary file cannot be read: " + e, e);
    }
  }

  /** Waits for the whole body, and copies it. */
  public synchronized byte[] awaitAll() throws RenderFailure {
    awaitMoreThan(Integer.MAX_VALUE);
    ByteBuffer all = ByteBuffer.allocate(published);
    while (all.hasRemaining()) {
      all.put(awaitPart(all.position()).bytes());
    }
    return all.array();
  }

  private synchronized void awaitMoreThan(int size) throws RenderFailure {
    try {
      while (published <= size && !whole) {
        RenderFailure why = failure;
        if (why != null) {
          throw why;
        }
        wait();
      }
    } catch (InterruptedException e) {
      close();
      throw RenderFailure.interrupted(e);
    }
  }
}
