package dev.babelbridge.ssr.internal.runtime;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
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
  private final Consumer<PageBuffer> whenWhole;

  private int status;
  private Map<String, List<String>> headers = Map.of();
  private byte[] bytes = new byte[0];
  private int written;

  /** -1 while the status and headers are not published either. */
  private int published = -1;

  private boolean whole;
  private boolean personal;
  private @Nullable Failure failure;
  private Runnable onCancel = () -> {};

  /** What is published at some moment. The bytes before {@code size} never change. */
  @SuppressWarnings("ArrayRecordComponent") // Shared with the buffer, to spare a copy.
  public record Part(byte[] bytes, int size, boolean whole) {}

  /**
   * An empty buffer.
   *
   * @param maxSize in bytes
   * @param whenWhole is told of a page that is complete
   */
  public PageBuffer(int maxSize, Consumer<PageBuffer> whenWhole) {
    this.maxSize = maxSize;
    this.whenWhole = whenWhole;
  }

  /** A complete page. */
  public static PageBuffer of(int status, Map<String, List<String>> headers, byte[] body) {
    PageBuffer page = new PageBuffer(body.length, whole -> {});
    page.head(status, new HttpMessage(headers, body).headers());
    page.bytes = body;
    page.written = body.length;
    page.finish();
    return page;
  }

  synchronized void head(int status, Map<String, List<String>> headers) {
    this.status = status;
    this.headers = Collections.unmodifiableMap(headers);
  }

  /** Fills a part of an array. */
  interface Chunk {
    void copyTo(byte[] target, int offset);
  }

  /** Adds to the body, and says whether more is wanted. */
  synchronized boolean write(long length, Chunk chunk) {
    if (ended()) {
      return false;
    }
    if (length > maxSize - written) {
      cancel(
          new Failure(
              Failure.Reason.TOO_LARGE, "The page is over the limit of " + maxSize + " bytes."));
      return false;
    }
    int end = written + (int) length;
    if (end > bytes.length) {
      // A page that comes in one piece gets no more than it needs.
      bytes = Arrays.copyOf(bytes, (int) Math.min(maxSize, Math.max(end, 4L * written)));
    }
    chunk.copyTo(bytes, written);
    written = end;
    return true;
  }

  boolean write(byte[] chunk) {
    return write(
        chunk.length, (target, at) -> System.arraycopy(chunk, 0, target, at, chunk.length));
  }

  synchronized void publish() {
    if (status != 0 && published < written && !ended()) {
      published = written;
      notifyAll();
    }
  }

  synchronized void finish() {
    if (!ended()) {
      publish();
      whole = true;
      whenWhole.accept(this);
      notifyAll();
    }
  }

  synchronized void markPersonal() {
    personal = true;
  }

  /** Whether the app has read the request's nonce or CSRF token. */
  public synchronized boolean personal() {
    return personal;
  }

  /** Whether some ASCII text is in the headers, or in the body so far. */
  public synchronized boolean mentions(String text) {
    return headers.values().stream().flatMap(List::stream).anyMatch(value -> value.contains(text))
        || new String(bytes, 0, written, StandardCharsets.ISO_8859_1).contains(text);
  }

  /** The first failure counts. A page that is whole stays so. */
  synchronized void fail(Failure why) {
    if (!ended()) {
      failure = why;
      notifyAll();
    }
  }

  private synchronized void cancel(Failure why) {
    if (!ended()) {
      fail(why);
      onCancel.run();
    }
  }

  /** Says that nobody wants the rest. */
  public synchronized void cancel() {
    if (!ended()) {
      cancel(new Failure(Failure.Reason.CANCELLED, "The page was closed before its end."));
    }
  }

  synchronized void onCancel(Runnable action) {
    onCancel = action;
  }

  synchronized boolean ended() {
    return whole || failure != null;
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

  /** The memory that the body takes, in bytes. */
  public synchronized int capacity() {
    return bytes.length;
  }

  /**
   * Waits until more than so many bytes are published, or the page is whole. With -1, waits for the
   * status and headers. All that was published before a failure can still be read.
   */
  public synchronized Part awaitMoreThan(int size) throws Failure {
    try {
      while (published <= size && !whole) {
        if (failure != null) {
          throw failure;
        }
        wait();
      }
      return new Part(bytes, published, whole);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      cancel();
      throw new Failure(Failure.Reason.CANCELLED, "The thread was interrupted.", e);
    }
  }
}
