package dev.babelbridge.server;

import dev.babelbridge.BabelException;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import io.javalin.http.HttpStatus;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Words Babel's failures for a caller. */
final class Failures {
  private static final Pattern NOT_BUNDLED =
      Pattern.compile("Cannot find module 'babel-bridge:([^']+)'");

  /** Babel's frame quotes whole lines, which in minified code are the whole source. */
  private static final int LONGEST_FRAME = 16_384;

  private Failures() {}

  /** A failure that the request brought about. */
  static Rejection ofRequest(BabelException failure, Roots roots) {
    Matcher missing = NOT_BUNDLED.matcher(failure.reason());
    if (missing.find()) {
      return RequestItems.notBundled(HttpStatus.BAD_REQUEST, missing.group(1));
    }
    HttpStatus status =
        switch (failure.kind()) {
          case SOURCE, TOO_DEEP, UNREADABLE -> HttpStatus.UNPROCESSABLE_CONTENT;
          case CONFIG -> HttpStatus.BAD_REQUEST;
          case FORBIDDEN -> HttpStatus.FORBIDDEN;
          case TOO_LARGE -> HttpStatus.CONTENT_TOO_LARGE;
          case TIMEOUT -> HttpStatus.GATEWAY_TIMEOUT;
          case CANCELLED -> HttpStatus.SERVICE_UNAVAILABLE;
          case ENGINE -> HttpStatus.INTERNAL_SERVER_ERROR;
        };
    String file = failure.file().map(roots::name).orElse(null);
    String frame = failure.codeFrame().filter(text -> text.length() <= LONGEST_FRAME).orElse(null);
    return new Rejection(
        status,
        message(file, roots.shorten(failure.reason())),
        new Rejection.Place(file, boxed(failure.line()), boxed(failure.column()), frame));
  }

  /**
   * A failure of the project's configs or plugins. Such a message may quote any file that they
   * read, so it is passed on only if the caller may read them all.
   */
  static Rejection ofProject(HttpStatus status, BabelException failure, Roots roots) {
    String file = failure.file().filter(roots::hold).map(roots::name).orElse(null);
    String reason =
        failure.dependencies().stream().anyMatch(path -> isFileOutside(path, roots))
            ? "the project's Babel config does not load. The server's log says why"
            : roots.shorten(failure.reason());
    return new Rejection(status, message(file, reason), Rejection.Place.of(file));
  }

  private static boolean isFileOutside(Path path, Roots roots) {
    return Disk.kind(path) == Kind.FILE && !roots.hold(path);
  }

  private static String message(@Nullable String file, String reason) {
    return file == null || reason.startsWith(file) ? reason : file + ": " + reason;
  }

  private static @Nullable Integer boxed(OptionalInt number) {
    return number.isPresent() ? number.getAsInt() : null;
  }
}
