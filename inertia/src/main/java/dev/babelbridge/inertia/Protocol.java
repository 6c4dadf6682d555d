package dev.babelbridge.inertia;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules of Inertia's protocol for all that is not a page: redirects and Precognition. */
public final class Protocol {
  static final String JSON = "application/json";

  /** By hand, since {@link URI} refuses much that browsers send and follow. */
  private static final Pattern ORIGIN =
      Pattern.compile("(?:([a-zA-Z][\\w+.-]*):)?[/\\\\]{2,}(?:[^/\\\\?#]*@)?([^/\\\\?#]*)");

  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][\\w+.-]*:");

  /** A path that no browser takes for another host, and that is safe in a header. */
  private static final Pattern LOCAL_PATH = Pattern.compile("/(?![/\\\\])[!-~]*");

  private Protocol() {}

  /** Whether Inertia's client made the request, and so expects JSON. */
  public static boolean isInertia(Visit visit) {
    return visit.header("X-Inertia").isPresent();
  }

  /** Whether the request only asks if its form is valid. Its handler must not run. */
  public static boolean isPrecognition(Visit visit) {
    return visit.header("Precognition").filter("true"::equalsIgnoreCase).isPresent();
  }

  /** The visit's path and query. A path that began with two slashes would name a host. */
  static String pageUrl(Visit visit) {
    URI uri = visit.uri();
    String path = uri.getRawPath();
    int start = 0;
    while (start < path.length() && path.charAt(start) == '/') {
      start++;
    }
    return "/" + path.substring(start) + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
  }

  /** Makes the client load the visit's URL as a whole document. */
  public static Answer reload(Visit visit) {
    return conflict("X-Inertia-Location", visit.uri().toASCIIString());
  }

  /** Sends the browser on, with a GET. */
  public static Answer seeOther(String location) {
    return new Answer(303, Map.of("Location", location), "");
  }

  /** What to send in place of a redirect, if Inertia's client could not follow it as it is. */
  public static Optional<Answer> redirect(Visit visit, int status, String location) {
    if (!isInertia(visit) || status < 301 || status > 303) {
      return Optional.empty();
    }
    if (leavesOrigin(visit.uri(), location)) {
      return Optional.of(conflict("X-Inertia-Location", location));
    }
    if (location.contains("#") && !visit.header("Purpose").orElse("").equals("prefetch")) {
      return Optional.of(conflict("X-Inertia-Redirect", location));
    }
    // After a 302 the browser would repeat any method but POST.
    return status != 303 && List.of("PUT", "PATCH", "DELETE").contains(visit.method())
        ? Optional.of(seeOther(location))
        : Optional.empty();
  }

  private static Answer conflict(String header, String location) {
    return new Answer(409, Map.of(header, location, "Vary", "X-Inertia"), "");
  }

  private static boolean leavesOrigin(URI own, String location) {
    Matcher other = ORIGIN.matcher(location);
    if (!other.lookingAt()) {
      return SCHEME.matcher(location).lookingAt();
    }
    String scheme = other.group(1) == null ? own.getScheme() : other.group(1);
    String port = scheme.equalsIgnoreCase("https") ? ":443$" : ":80$";
    return !scheme.equalsIgnoreCase(own.getScheme())
        || !other
            .group(2)
            .replaceFirst(port, "")
            .equalsIgnoreCase(own.getRawAuthority().replaceFirst(port, ""));
  }

  /**
   * The path and query of the page from which a form was sent, if that is known and on this site.
   * The generated client entry names it, since a referrer policy can shorten or drop {@code
   * Referer}.
   */
  public static Optional<String> previousPage(Visit visit) {
    return visit
        .header("X-Inertia-Page")
        .or(() -> visit.header("Referer").map(url -> pathOnHost(visit.uri(), url)))
        .map(path -> path.replaceFirst("#.*", ""))
        .filter(LOCAL_PATH.asMatchPredicate());
  }

  /** The scheme and port may differ, as they do behind a proxy. */
  private static @Nullable String pathOnHost(URI own, String url) {
    Matcher origin = ORIGIN.matcher(url);
    return origin.lookingAt()
            && withoutPort(origin.group(2)).equalsIgnoreCase(withoutPort(own.getRawAuthority()))
        ? url.substring(origin.end())
        : null;
  }

  private static String withoutPort(String authority) {
    return authority.replaceFirst(":\\d*$", "");
  }

  /**
   * A form's errors as the prop {@code errors}: each field's first message, inside the error bag if
   * the visit names one.
   *
   * @param messages by field, with dots between the steps, as in {@code phones.0.number}
   */
  static Map<String, ?> errors(Visit visit, Map<String, List<String>> messages) {
    Map<String, String> first = new LinkedHashMap<>();
    messages.forEach((field, all) -> first.put(field, all.get(0)));
    String bag = visit.header("X-Inertia-Error-Bag").orElse("");
    return bag.isEmpty() || first.isEmpty() ? first : Map.of(bag, first);
  }

  /** The answer to a Precognition request, about the fields that it asks for. */
  public static Answer precognition(Visit visit, Map<String, List<String>> messages) {
    List<String> asked = names(visit, "Precognition-Validate-Only");
    Map<String, List<String>> errors = new LinkedHashMap<>(messages);
    if (!asked.isEmpty()) {
      errors.keySet().removeIf(field -> asked.stream().noneMatch(name -> matches(name, field)));
    }
    if (errors.isEmpty()) {
      return new Answer(
          204,
          Map.of("Precognition", "true", "Precognition-Success", "true", "Vary", "Precognition"),
          "");
    }
    String first = errors.values().iterator().next().get(0);
    return new Answer(
        422,
        Map.of("Precognition", "true", "Vary", "Precognition", "Content-Type", JSON),
        PlainJson.write(Map.of("message", first, "errors", errors)));
  }

  /** A star stands for one step, as in {@code phones.*.number}. */
  private static boolean matches(String pattern, String field) {
    String[] wanted = pattern.split("\\.", -1);
    String[] steps = field.split("\\.", -1);
    for (int i = 0; i < wanted.length && wanted.length == steps.length; i++) {
      if (!wanted[i].equals("*") && !wanted[i].equals(steps[i])) {
        return false;
      }
    }
    return wanted.length == steps.length;
  }

  /** The names in a header that lists some. */
  static List<String> names(Visit visit, String header) {
    return visit
        .header(header)
        .map(
            list ->
                Stream.of(list.split(",")).map(String::strip).filter(it -> !it.isEmpty()).toList())
        .orElse(List.of());
  }
}
