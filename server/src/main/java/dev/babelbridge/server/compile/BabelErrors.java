package dev.babelbridge.server.compile;

import dev.babelbridge.BabelException;
import dev.babelbridge.server.files.Roots;
import dev.babelbridge.server.http.HttpError;
import dev.babelbridge.server.options.AllowedPlugins;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Words Babel's failures for a caller. */
final class BabelErrors {
  private static final Pattern NOT_BUNDLED =
      Pattern.compile("Cannot find module 'babel-bridge:([^']+)'");

  /** Babel's frame quotes whole lines, which in minified code are the whole source. */
  private static final int LONGEST_FRAME = 16_384;

  private BabelErrors() {}

  /** A failure that the request brought about. */
  static HttpError ofRequest(BabelException failure, Roots roots) {
    Matcher missing = NOT_BUNDLED.matcher(failure.reason());
    if (missing.find()) {
      return AllowedPlugins.notBundled(HttpStatus.BAD_REQUEST_400, missing.group(1));
    }
    int status =
        switch (failure.kind()) {
          case SOURCE, TOO_DEEP, UNREADABLE -> HttpStatus.UNPROCESSABLE_ENTITY_422;
          case CONFIG -> HttpStatus.BAD_REQUEST_400;
          case FORBIDDEN -> HttpStatus.FORBIDDEN_403;
          case TOO_LARGE -> HttpStatus.PAYLOAD_TOO_LARGE_413;
          case TIMEOUT -> HttpStatus.GATEWAY_TIMEOUT_504;
          case CANCELLED -> HttpStatus.SERVICE_UNAVAILABLE_503;
          case ENGINE -> HttpStatus.INTERNAL_SERVER_ERROR_500;
        };
    String file = failure.file().map(roots::name).orElse(null);
    String frame = failure.codeFrame().filter(text -> text.length() <= LONGEST_FRAME).orElse(null);
    // A stack overflow has no place in the source.
    boolean pastLimit =
        failure.kind() == BabelException.Kind.TOO_DEEP && failure.line().isPresent();
    return new HttpError(
        status,
        message(file, roots.shorten(failure.reason()) + (pastLimit ? " (--max-nesting)" : "")),
        new HttpError.Place(file, boxed(failure.line()), boxed(failure.column()), frame));
  }

  /**
   * A failure of the project's configs or plugins. Such a message may quote any file that they
   * read, so it is passed on only if the caller may read them all.
   */
  static HttpError ofProject(int status, BabelException failure, Roots roots) {
    String file = failure.file().filter(roots::hold).map(roots::name).orElse(null);
    String reason =
        failure.dependencies().stream().anyMatch(path -> isFileOutside(path, roots))
            ? "the project's Babel config does not load. The server's log says why"
            : roots.shorten(failure.reason());
    return new HttpError(status, message(file, reason), HttpError.Place.of(file));
  }

  private static boolean isFileOutside(Path path, Roots roots) {
    return Files.isRegularFile(path) && !roots.hold(path);
  }

  private static String message(@Nullable String file, String reason) {
    return file == null || reason.startsWith(file) ? reason : file + ": " + reason;
  }

  private static @Nullable Integer boxed(OptionalInt number) {
    return number.isPresent() ? number.getAsInt() : null;
  }
}
