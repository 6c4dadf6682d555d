package dev.babelbridge.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;

/** Percent-encoding for the path of a URL, where a plus is a plus. */
final class UrlPaths {
  private UrlPaths() {}

  static String encode(String path) {
    return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
  }

  static String decode(String path) {
    try {
      return URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw Rejection.badRequest("The path has a % that two hex digits do not follow");
    }
  }
}
