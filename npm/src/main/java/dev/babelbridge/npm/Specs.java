package dev.babelbridge.npm;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.semver4j.Semver;

/** Tells whether a locked package is one that a line of package.json allows. */
final class Specs {
  private static final Pattern ALIAS = Pattern.compile("npm:(@?[^@]+)@?(.*)");
  private static final Pattern PATH = Pattern.compile("file:(.*)|(\\.\\.?(?:/.*)?|/.*)");
  private static final Pattern TAG = Pattern.compile("(?![vxX](\\d|\\.|$))[A-Za-z][\\w.-]*");
  private static final Pattern PLAIN_RANGE = Pattern.compile("[~^]?\\d+\\.\\d+\\.\\d+");

  private Specs() {}

  static boolean isPlainRange(String spec) {
    return PLAIN_RANGE.matcher(spec).matches();
  }

  /**
   * @param from the location of the package.json
   * @param version the entry's, or for a link that of its target
   */
  static boolean allow(Path root, String from, Dependency wanted, LockEntry entry, String version) {
    String spec = wanted.spec().strip();
    Matcher path = PATH.matcher(spec);
    if (path.matches()) {
      Path named = root.resolve(from).resolve(path.group(path.group(1) == null ? 2 : 1));
      String locked = entry.resolved().replaceFirst("^file:", "");
      return !locked.contains("://") && named.normalize().equals(root.resolve(locked).normalize());
    }
    Matcher alias = ALIAS.matcher(spec);
    if (alias.matches()) {
      return alias.group(1).equals(entry.name()) && inRange(alias.group(2), version);
    }
    return spec.contains("/") ? spec.equals(entry.resolved()) : inRange(spec, version);
  }

  /** A tag such as {@code latest} allows whatever is locked. */
  static boolean inRange(String range, String version) {
    if (range.isEmpty()
        || range.equals("*")
        || range.equals(version)
        || TAG.matcher(range).matches()) {
      return true;
    }
    Semver parsed = Semver.parse(version);
    return parsed != null && parsed.satisfies(range);
  }
}
