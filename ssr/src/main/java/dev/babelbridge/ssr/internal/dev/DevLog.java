package dev.babelbridge.ssr.internal.dev;

import java.lang.System.Logger.Level;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Dev mode's log, which says a thing once though both sides find it on each save. */
final class DevLog {
  private static final System.Logger LOG = System.getLogger("dev.babelbridge.ssr.bundler");
  private static final int MOST_KEPT = 1000;

  private final Set<String> warned = new HashSet<>();
  private String lastFailure = "";

  void info(String message) {
    LOG.log(Level.INFO, message);
  }

  synchronized void warn(String warning) {
    if (warned.size() > MOST_KEPT) {
      warned.clear();
    }
    if (warned.add(warning)) {
      LOG.log(Level.WARNING, warning);
    }
  }

  void error(String message) {
    LOG.log(Level.ERROR, message);
  }

  /** Says whether that is news. Null says that nothing is wrong any more. */
  synchronized boolean failure(@Nullable Failure failure) {
    String text = failure == null ? "" : failure.text();
    if (text.equals(lastFailure)) {
      return false;
    }
    lastFailure = text;
    if (failure == null) {
      info("Dev mode: the error is fixed");
    } else {
      LOG.log(Level.ERROR, text, failure.unexpected());
    }
    return true;
  }
}
