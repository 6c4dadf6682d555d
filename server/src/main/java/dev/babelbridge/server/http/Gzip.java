package dev.babelbridge.server.http;

import java.util.List;
import java.util.zip.Deflater;
import org.eclipse.jetty.compression.gzip.GzipCompression;
import org.eclipse.jetty.compression.gzip.GzipEncoderConfig;
import org.eclipse.jetty.compression.server.CompressionConfig;
import org.eclipse.jetty.compression.server.CompressionHandler;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Compresses text for the callers that accept gzip. Request bodies are never decompressed. */
final class Gzip extends CompressionHandler {
  /** What Jetty adds to the ETag of a body that it compresses. */
  static final String TAG_SUFFIX = "--gzip";

  private static final int SMALLEST_BYTES = 1024;
  private static final List<String> TYPES =
      List.of(
          "application/javascript",
          "application/json",
          "application/manifest+json",
          "application/xml",
          "image/svg+xml",
          "text/css",
          "text/html",
          "text/javascript",
          "text/plain",
          "text/xml");

  Gzip(Handler next) {
    setHandler(next);
    GzipEncoderConfig encoder = new GzipEncoderConfig();
    // Every response is compressed anew.
    encoder.setCompressionLevel(Deflater.BEST_SPEED);
    // Or a streamed page would wait for its end.
    encoder.setSyncFlush(true);
    GzipCompression gzip = new GzipCompression();
    gzip.setDefaultEncoderConfig(encoder);
    gzip.setMinCompressSize(SMALLEST_BYTES);
    putCompression(gzip);
    CompressionConfig.Builder config =
        CompressionConfig.builder().compressIncludeMethod("GET").compressIncludeMethod("POST");
    TYPES.forEach(config::compressIncludeMimeType);
    putConfiguration("/", config.build());
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    response.getHeaders().put(HttpHeader.VARY, "Accept-Encoding");
    return mayCompress(request.getHeaders())
        ? super.handle(request, response, callback)
        : getHandler().handle(request, response, callback);
  }

  /**
   * A range counts the bytes of the plain body. And for a list in {@code If-None-Match}, Jetty's
   * compression would give the whole list as the ETag of a 304.
   */
  private static boolean mayCompress(HttpFields headers) {
    return headers.getValuesList(HttpHeader.ACCEPT_ENCODING).stream()
            .anyMatch(codings -> codings.contains("gzip"))
        && !headers.contains(HttpHeader.RANGE)
        && !headers.contains(HttpHeader.CONTENT_ENCODING)
        && headers.getValuesList(HttpHeader.IF_NONE_MATCH).stream()
            .noneMatch(tags -> tags.contains(",") || tags.contains("*"));
  }
}
