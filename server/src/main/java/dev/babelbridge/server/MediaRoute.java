package dev.babelbridge.server;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.media.MediaException;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code GET <src>}: the media that transforms have referred to, and no other file. */
final class MediaRoute {
  private static final String FOR_EVER = "public, max-age=31536000, immutable";

  /** An SVG that is opened by itself is a page: it may paint, but not run or fetch anything. */
  private static final String INERT =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox";

  private final MediaIndex index;
  private final Roots roots;

  private record Found(MediaFile file, String mime) {}

  MediaRoute(MediaIndex index, Roots roots) {
    this.index = index;
    this.roots = roots;
  }

  /** Says whether there was anything to serve at the path. */
  boolean serve(Context http, String path) throws IOException {
    for (Binding binding : index.find(path)) {
      Optional<Found> found = source(binding).or(() -> open(binding.output(), binding, true));
      if (found.isPresent()) {
        send(http, found.get(), binding.hashed());
        return true;
      }
      if (binding.hashed()) {
        break;
      }
    }
    return false;
  }

  /** The source may have become a link since it was compiled. */
  private Optional<Found> source(Binding binding) {
    Path real = Disk.realPath(binding.source());
    return roots.below(real).flatMap(inside -> open(real, binding, binding.hashed()));
  }

  private Optional<Found> open(@Nullable Path path, Binding binding, boolean exactly) {
    if (path == null) {
      return Optional.empty();
    }
    try {
      MediaFile file = MediaFile.open(path, binding.digest().algorithm(), roots.digests());
      if (file.digest().equals(binding.digest())) {
        return Optional.of(new Found(file, binding.mime()));
      }
      return exactly ? Optional.empty() : Optional.of(new Found(file, file.probeMime()));
    } catch (IOException | MediaException goneOrNoLongerMedia) {
      return Optional.empty();
    }
  }

  private static void send(Context http, Found found, boolean hashed) throws IOException {
    long size = found.file().digest().size();
    String etag = Answers.etag(found.file().digest().hex());
    if (found.mime().contains("xml")) {
      http.header("Content-Security-Policy", INERT);
    }
    http.header("Accept-Ranges", "bytes");
    if (!Answers.isWanted(http, etag, hashed ? FOR_EVER : "no-cache", size)) {
      return;
    }
    Optional<ByteRange> asked = range(http, etag, size);
    ByteRange range = asked.orElse(new ByteRange(0, size));
    if (asked.isPresent()) {
      http.status(HttpStatus.PARTIAL_CONTENT).header("Content-Range", range.describe(size));
    }
    if (range.length() == 0) {
      throw new Rejection(HttpStatus.RANGE_NOT_SATISFIABLE, "The file has " + size + " bytes");
    }
    if (Answers.begin(http, found.mime(), range.length())) {
      found.file().copy(range.start(), range.length(), http.res().getOutputStream());
    }
  }

  private static Optional<ByteRange> range(Context http, String etag, long size) {
    String version = http.header("If-Range");
    return http.method().equals(HandlerType.GET) && (version == null || version.equals(etag))
        ? ByteRange.of(http.header("Range"), size)
        : Optional.empty();
  }
}
