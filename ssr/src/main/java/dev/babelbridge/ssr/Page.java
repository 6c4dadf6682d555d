package dev.babelbridge.ssr;

import dev.babelbridge.ssr.internal.runtime.PageBuffer;
import dev.babelbridge.ssr.internal.runtime.RenderFailure;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;

/**
 * What the app answered. The status and headers are known; the body may still be rendering. Reading
 * it throws a {@link RenderException} if the rest fails. It can be read any number of times.
 *
 * <p>A page need not be closed. Closing one that is not complete stops its render.
 */
public final class Page implements AutoCloseable {
  private final PageBuffer buffer;
  private final boolean cached;
  private final String suffix;

  /** The suffix follows the body, if that is HTML and not empty. */
  Page(
      PageBuffer buffer,
      boolean cached,
      Function<Map<String, List<String>>, String> suffixByHeaders) {
    String html = suffixByHeaders.apply(buffer.headers());
    this.suffix = !html.isEmpty() && isPlainHtml(buffer.headers()) ? html : "";
    this.buffer = buffer;
    this.cached = cached;
  }

  private static boolean isPlainHtml(Map<String, List<String>> headers) {
    return !headers.containsKey("content-encoding")
        && headers.getOrDefault("content-type", List.of()).stream()
            .anyMatch(type -> type.toLowerCase(Locale.ROOT).startsWith("text/html"));
  }

  private byte[] suffixAfter(long bodySize) {
    return (bodySize == 0 ? "" : suffix).getBytes(StandardCharsets.UTF_8);
  }

  /** The HTTP status: 200, unless the app gave a {@code Response} with another. */
  public int status() {
    return buffer.status();
  }

  /**
   * The headers, by name in any letter case. Each {@code Set-Cookie} is a value of its own. Those
   * that frame a message, such as {@code Content-Length}, are left to the server.
   */
  public Map<String, List<String>> headers() {
    return buffer.headers();
  }

  /** The body's size in bytes, if it is complete already. */
  public OptionalLong length() {
    int size = buffer.wholeSize();
    return size < 0
        ? OptionalLong.empty()
        : OptionalLong.of((long) size + suffixAfter(size).length);
  }

  /** Whether the page came from the page cache. */
  public boolean cached() {
    return cached;
  }

  /** Waits for the whole body, and reads it as UTF-8. */
  public String html() {
    try {
      byte[] all = buffer.awaitAll();
      return new String(all, StandardCharsets.UTF_8) + (all.length == 0 ? "" : suffix);
    } catch (RenderFailure e) {
      throw new RenderException(e);
    } finally {
      close();
    }
  }

  /**
   * Streams the body: each part is written and flushed as soon as it is rendered. The stream is
   * left open, and is not flushed after the last part.
   *
   * @throws IOException if writing fails, as when the client is gone. That stops the render.
   */
  public void writeTo(OutputStream out) throws IOException {
    try {
      if (buffer.hasOnlyHead()) {
        out.flush();
      }
      for (int sent = 0; ; ) {
        PageBuffer.Part part = buffer.awaitPart(sent);
        ByteBuffer bytes = part.bytes();
        // Tomcat 11 closes the stream at the stated length, and then refuses even an empty write.
        if (bytes.hasRemaining()) {
          out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
        }
        sent += bytes.remaining();
        if (part.last()) {
          byte[] end = suffixAfter(sent);
          if (end.length > 0) {
            out.write(end);
          }
          return;
        }
        if (!part.morePublished()) {
          out.flush();
        }
      }
    } catch (RenderFailure e) {
      throw new RenderException(e);
    } finally {
      close();
    }
  }

  /** Stops the render if it is still running, and aborts its {@code request.signal}. */
  @Override
  public void close() {
    buffer.close();
  }
}
