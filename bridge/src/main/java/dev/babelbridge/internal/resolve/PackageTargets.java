package dev.babelbridge.internal.resolve;

import dev.babelbridge.internal.json.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Looks a subpath up in the {@code exports} or {@code imports} of a package.json, by <a
 * href="https://nodejs.org/api/esm.html#resolution-algorithm-specification">Node's rules</a>. The
 * errors start with Node's words, which people search for.
 */
final class PackageTargets {
  /** Stands for a {@code null} target, which withholds a path and ends the search. */
  private static final String WITHHELD = "";

  private static final String INVALID_TARGET = "ERR_INVALID_PACKAGE_TARGET";
  private static final Set<String> BARRED_SEGMENTS = Set.of(".", "..", "node_modules");
  private static final Pattern SEPARATOR = Pattern.compile("[/\\\\]");
  private static final Pattern NO_PACKAGE = Pattern.compile("\\.\\./|/|[a-zA-Z][a-zA-Z\\d+.-]*:|$");
  private static final Pattern INDEX = Pattern.compile("0|[1-9]\\d{0,8}");

  private final PackageJson owner;
  private final Set<String> conditions;
  private final String subpath;
  private final String field;

  private PackageTargets(PackageJson owner, Set<String> conditions, String subpath, String field) {
    this.owner = owner;
    this.conditions = conditions;
    this.subpath = subpath;
    this.field = field;
  }

  /** The target of {@code .} or {@code ./hooks}. It starts with {@code ./}. */
  static String exported(PackageJson owner, String subpath, Set<String> conditions) {
    PackageTargets targets = new PackageTargets(owner, conditions, subpath, "exports");
    String absent =
        subpath.equals(".")
            ? "No \"exports\" main defined"
            : "Package subpath '" + subpath + "' is not defined by \"exports\"";
    return targets
        .lookUp(targets.bySubpath(owner.exports()))
        .orElseThrow(
            () ->
                new ResolveException(
                    "ERR_PACKAGE_PATH_NOT_EXPORTED", absent + " in " + owner.file()));
  }

  /** The target of {@code #config}: a path that starts with {@code ./}, or another package. */
  static Optional<String> imported(PackageJson owner, String name, Set<String> conditions) {
    if (name.equals("#") || name.endsWith("/")) {
      throw new ResolveException(
          "ERR_INVALID_MODULE_SPECIFIER",
          "Invalid module \"" + name + "\" is not a valid internal imports specifier name");
    }
    return owner.imports() instanceof Map<?, ?> entries
        ? new PackageTargets(owner, conditions, name, "imports").lookUp(entries)
        : Optional.empty();
  }

  /** A package with one entry may leave out the key ".". */
  private Map<?, ?> bySubpath(@Nullable Object exports) {
    if (!(exports instanceof Map<?, ?> entries)) {
      return exports instanceof String || exports instanceof List ? Map.of(".", exports) : Map.of();
    }
    long subpaths = entries.keySet().stream().filter(k -> k.toString().startsWith(".")).count();
    if (subpaths > 0 && subpaths < entries.size()) {
      throw invalidConfig("cannot contain some keys starting with '.' and some not");
    }
    return subpaths == 0 ? Map.of(".", entries) : entries;
  }

  private Optional<String> lookUp(Map<?, ?> entries) {
    Optional<String> target;
    if (entries.containsKey(subpath) && !subpath.contains("*") && !subpath.endsWith("/")) {
      target = choose(entries.get(subpath), null);
    } else {
      target =
          entries.keySet().stream()
              .map(String::valueOf)
              .filter(key -> StarPattern.match(key, subpath).filter(s -> !s.isEmpty()).isPresent())
              .max(
                  Comparator.<String>comparingInt(key -> key.indexOf('*'))
                      .thenComparingInt(String::length))
              .flatMap(
                  key -> choose(entries.get(key), StarPattern.match(key, subpath).orElseThrow()));
    }
    return target.filter(found -> !found.equals(WITHHELD));
  }

  /** Empty where no condition applies. */
  private Optional<String> choose(@Nullable Object target, @Nullable String star) {
    if (target == null) {
      return Optional.of(WITHHELD);
    }
    if (target instanceof String text) {
      return Optional.of(fill(text, star));
    }
    if (target instanceof List<?> fallbacks) {
      return firstValid(fallbacks, star);
    }
    if (!(target instanceof Map<?, ?> branches)) {
      throw invalidTarget(target);
    }
    if (branches.keySet().stream().anyMatch(key -> INDEX.matcher(key.toString()).matches())) {
      throw invalidConfig("cannot contain numeric property keys");
    }
    for (Map.Entry<?, ?> branch : branches.entrySet()) {
      String condition = branch.getKey().toString();
      if (condition.equals("default") || conditions.contains(condition)) {
        Optional<String> found = choose(branch.getValue(), star);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** If none is valid, the last that was withheld or invalid decides. */
  private Optional<String> firstValid(List<?> fallbacks, @Nullable String star) {
    boolean withheld = fallbacks.isEmpty();
    ResolveException invalid = null;
    for (Object fallback : fallbacks) {
      try {
        Optional<String> found = choose(fallback, star);
        if (found.isPresent() && !found.get().equals(WITHHELD)) {
          return found;
        }
        if (found.isPresent()) {
          withheld = true;
          invalid = null;
        }
      } catch (ResolveException e) {
        if (!e.code().equals(INVALID_TARGET)) {
          throw e;
        }
        invalid = e;
      }
    }
    if (invalid != null) {
      throw invalid;
    }
    return withheld ? Optional.of(WITHHELD) : Optional.empty();
  }

  private String fill(String target, @Nullable String star) {
    boolean own = target.startsWith("./");
    if (own
        ? leavesPackage(target.substring(2))
        : field.equals("exports") || NO_PACKAGE.matcher(target).lookingAt()) {
      throw invalidTarget(target);
    }
    if (star == null) {
      return target;
    }
    if (own && leavesPackage(star)) {
      throw new ResolveException(
          "ERR_INVALID_MODULE_SPECIFIER",
          "Invalid module \"%s\" request is not a valid match for the \"%s\" resolution of %s"
              .formatted(subpath, field, owner.file()));
    }
    return target.replace("*", star);
  }

  private static boolean leavesPackage(String path) {
    return SEPARATOR
        .splitAsStream(path)
        .map(segment -> PercentEscapes.decode(segment).toLowerCase(Locale.ROOT))
        .anyMatch(BARRED_SEGMENTS::contains);
  }

  private ResolveException invalidTarget(Object target) {
    return new ResolveException(
        INVALID_TARGET,
        "Invalid \"%s\" target %s defined for '%s' in the package config %s"
            .formatted(field, Json.write(target), subpath, owner.file()));
  }

  private ResolveException invalidConfig(String reason) {
    return new ResolveException(
        "ERR_INVALID_PACKAGE_CONFIG",
        "Invalid package config %s. \"%s\" %s".formatted(owner.file(), field, reason));
  }
}
