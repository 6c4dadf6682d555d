package dev.babelbridge.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.internal.resolve.PercentEscapes;
import java.net.URLEncoder;

/** Percent-encoding for the path of a URL, where a plus is a plus. */
public final class UrlPaths {
  private UrlPaths() {}

  public static String encode(String path) {
    return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
  }

  public static String decode(String path) {
    if (!PercentEscapes.isWellFormed(path)) {
      throw HttpError.badRequest("The path has a % that two hex digits do not follow");
    }
    return PercentEscapes.decode(path);
  }
}
