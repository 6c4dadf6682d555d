package dev.babelbridge.spring;

import dev.babelbridge.ssr.PublicFile;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpRange;
import org.springframework.util.StreamUtils;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.context.request.ServletWebRequest;

/** Sends one public file: whole, in part, or not at all if the client has it. */
final class PublicFileHandler implements HttpRequestHandler {
  /** Unless its weight is zero. */
  private static final Pattern GZIP =
      Pattern.compile("(?i)(^|,)\\s*gzip\\s*(,|$|;(?!\\s*q=0(\\.0*)?\\s*(,|$)))");

  private final PublicFile file;
  private final boolean varies;
  private final boolean gzipped;

  /** A range is always one of the file itself. */
  PublicFileHandler(PublicFile plain, HttpServletRequest request) {
    this.varies = plain.gzipped().isPresent();
    this.gzipped = varies && request.getHeader("Range") == null && acceptsGzip(request);
    this.file = gzipped ? plain.gzipped().orElseThrow() : plain;
  }

  private static boolean acceptsGzip(HttpServletRequest request) {
    String accepted = request.getHeader("Accept-Encoding");
    return accepted != null && GZIP.matcher(accepted).find();
  }

  @Override
  public void handleRequest(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setHeader("Cache-Control", file.cacheControl());
    if (varies) {
      response.addHeader("Vary", "Accept-Encoding");
    }
    if (new ServletWebRequest(request, response).checkNotModified(etag())) {
      return;
    }
    response.setHeader("Accept-Ranges", "bytes");
    long size = file.size();
    HttpRange range = range(request);
    long first = range == null ? 0 : range.getRangeStart(size);
    long last = range == null ? size - 1 : range.getRangeEnd(size);
    if (range != null) {
      if (first > last) {
        response.setStatus(HttpServletResponse.SC_REQUESTED_RANGE_NOT_SATISFIABLE);
        response.setHeader("Content-Range", "bytes */" + size);
        response.setHeader("Cache-Control", "no-store");
        return;
      }
      response.setStatus(HttpServletResponse.SC_PARTIAL_CONTENT);
      response.setHeader("Content-Range", "bytes " + first + "-" + last + "/" + size);
    }
    if (gzipped) {
      response.setHeader("Content-Encoding", "gzip");
    }
    response.setContentType(file.contentType());
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setContentLengthLong(last - first + 1);
    if (request.getMethod().equals("GET") && size > 0) {
      try (InputStream in = file.open()) {
        in.skipNBytes(first);
        StreamUtils.copyRange(in, response.getOutputStream(), 0, last - first);
      }
    }
  }

  /** Tomcat does not compress what has a strong tag. Media keeps one, for {@code If-Range}. */
  private String etag() {
    String type = file.contentType();
    boolean text = type.startsWith("text/") || type.contains("json") || type.contains("xml");
    return text ? "W/" + file.etag() : file.etag();
  }

  /** A server may ignore a range, and here does for several, or for one that it cannot read. */
  private @Nullable HttpRange range(HttpServletRequest request) {
    String condition = request.getHeader("If-Range");
    if (condition != null && !condition.equals(file.etag())) {
      return null;
    }
    try {
      List<HttpRange> ranges = HttpRange.parseRanges(request.getHeader("Range"));
      return ranges.size() == 1 ? ranges.get(0) : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }
}
