package dev.babelbridge.server.http;

import dev.babelbridge.build.ChangeDetector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Serves the files of a folder, with the types that their extensions stand for. */
public final class StaticFiles {
  private StaticFiles() {}

  /**
   * Answers a GET or HEAD for a regular file whose real path is below the folder, with ETags and
   * ranges. Blocks until it is sent.
   *
   * @return false if the request is for something else, and has been left untouched
   */
  public static boolean serve(
      Path folder, String cacheControl, Request request, Response response, Callback callback) {
    Exchange http = new Exchange(request, response);
    boolean reads = http.method().equals("GET") || http.method().equals("HEAD");
    Optional<TaggedBody> body = reads ? find(folder, http.rawPath()) : Optional.empty();
    if (body.isEmpty()) {
      return false;
    }
    try {
      try {
        http.setHeader("X-Content-Type-Options", "nosniff").send(body.get(), cacheControl);
      } catch (HttpError e) {
        http.send(e);
      }
    } catch (IOException e) {
      http.abort(e);
    }
    http.complete(callback);
    return true;
  }

  private static Optional<TaggedBody> find(Path folder, String rawPath) {
    try {
      String path = UrlPaths.decode(rawPath);
      Path top = folder.toRealPath();
      Path file = top.resolve("." + path).toRealPath();
      ChangeDetector changes = ChangeDetector.byDate();
      changes.watch(file);
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      if (path.endsWith("/") || !file.startsWith(top) || !found.isRegularFile()) {
        return Optional.empty();
      }
      TaggedBody.Bytes bytes = TaggedBody.Bytes.of(file, () -> !changes.changed());
      return Optional.of(new TaggedBody(type(path), tag(found), found.size(), true, bytes));
    } catch (IOException | InvalidPathException | HttpError noSuchFile) {
      return Optional.empty();
    }
  }

  /** It has no dash, which Jetty would take for the start of a suffix. */
  private static String tag(BasicFileAttributes file) {
    return Long.toHexString(file.lastModifiedTime().to(TimeUnit.NANOSECONDS))
        + "x"
        + Long.toHexString(file.size());
  }

  private static String type(String path) {
    String name = path.toLowerCase(Locale.ROOT);
    String type =
        name.endsWith(".map") ? Exchange.JSON : MimeTypes.DEFAULTS.getMimeByExtension(name);
    if (type == null) {
      return "application/octet-stream";
    }
    return type.startsWith("text/") ? type + ";charset=utf-8" : type;
  }
}
