package dev.babelbridge.server.routes;

import dev.babelbridge.server.http.Exchange;
import dev.babelbridge.server.media.MediaFile;
import dev.babelbridge.server.media.MediaUrls;
import java.io.IOException;
import java.util.Optional;

/** {@code GET <src>}: the media that transforms have referred to, and no other file. */
final class MediaRoute {
  private static final String FOR_EVER = "public, max-age=31536000, immutable";

  /** An SVG that is opened by itself is a page: it may paint, but not run or fetch anything. */
  private static final String INERT =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox";

  private final MediaUrls urls;

  MediaRoute(MediaUrls urls) {
    this.urls = urls;
  }

  /** Says whether there was anything to serve at the path. */
  boolean serve(Exchange http, String path) throws IOException {
    Optional<MediaFile> found = urls.open(path);
    if (found.isEmpty()) {
      return false;
    }
    MediaFile file = found.get();
    if (file.body().type().contains("xml")) {
      http.setHeader("Content-Security-Policy", INERT);
    }
    http.send(file.body(), file.immutable() ? FOR_EVER : "no-cache");
    return true;
  }
}
