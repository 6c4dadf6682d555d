package dev.babelbridge.inertia;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A request as the browser sent it, and what the application knows of the visitor. */
public interface Visit {
  /** The HTTP method, in upper case. */
  String method();

  /** The absolute URL. */
  URI uri();

  /** The first value of a header, whose name may be in any letter case. */
  Optional<String> header(String name);

  /** All headers. */
  Map<String, List<String>> headers();

  /** The locale that the application chose for the visitor. */
  Locale locale();

  /** The name of the user who is logged in. As a prop, an empty one is {@code null}. */
  Optional<String> user();

  /** The application's messages in {@link #locale()} whose keys have a prefix, without it. */
  Map<String, String> messages(String prefix);
}
