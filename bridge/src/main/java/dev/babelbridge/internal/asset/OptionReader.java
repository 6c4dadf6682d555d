package dev.babelbridge.internal.asset;

import static dev.babelbridge.internal.asset.MediaOptions.EXTRAS;
import static dev.babelbridge.internal.asset.MediaOptions.words;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the options that a config gave the plugin. A {@code null} stands for the default. */
final class OptionReader {
  private static final List<String> NAMES =
      words(
          "baseDir pathnamePrefix outputRoot imageExtensions videoExtensions hash md5 base64 alias"
              + " extras newUrl defaultExport widths formats quality placeholder densities");

  /** The npm package reads an extension as a pattern, so configs hold such as {@code jpe?g}. */
  private static final Pattern EXTENSION = Pattern.compile("\\.?(?:\\w\\??|[.-]\\w){1,16}");

  /** The shim's key for describing a value that JSON cannot hold. */
  private static final String NOT_JSON = "\0";

  private static final int SHORTEST_HASH = 4;
  private static final long INLINE_UP_TO = 8192;

  private final Path cwd;
  private final List<String> warnings = new ArrayList<>();

  OptionReader(Path cwd) {
    this.cwd = cwd;
  }

  List<String> warnings() {
    return warnings;
  }

  MediaOptions read(Fields fields) {
    Map<String, @Nullable Object> given = section("", fields.map(), NAMES);
    Object baseDir = given.get("baseDir");
    Object output = given.get("outputRoot");
    Path outputRoot = isOff(output) || "".equals(output) ? null : path("outputRoot", output);
    Object prefixText = given.get("pathnamePrefix");
    PathnamePrefix prefix =
        PathnamePrefix.of(isOff(prefixText) ? "" : text("pathnamePrefix", prefixText));
    if (outputRoot != null && prefix.climbs()) {
      throw wrong("pathnamePrefix", "a path that stays inside outputRoot", prefixText);
    }
    List<String> extensions = new ArrayList<>();
    extensions.addAll(extensions(given, "imageExtensions", MediaOptions.IMAGES));
    extensions.addAll(extensions(given, "videoExtensions", MediaOptions.VIDEOS));
    String hashName = given.containsKey("hash") ? "hash" : "md5";
    return new MediaOptions(
        baseDir == null ? cwd : path("baseDir", baseDir),
        prefix,
        outputRoot,
        extensions,
        hash(hashName, given.get(hashName)),
        inlineUpTo(given.get("base64")),
        aliases(given.get("alias")),
        extras(given.get("extras")),
        flag("newUrl", given.get("newUrl")),
        defaultExport(given.get("defaultExport")),
        ImageOptions.read(given));
  }

  private static List<String> extensions(
      Map<String, @Nullable Object> given, String name, List<String> usual) {
    Object value = given.get(name);
    if (value == null) {
      return usual;
    }
    return list(name, value, EXTENSION.asMatchPredicate(), "a list of extensions, as [\"png\"]")
        .stream()
        .map(extension -> extension.startsWith(".") ? extension.substring(1) : extension)
        .toList();
  }

  private MediaOptions.@Nullable Hash hash(String name, @Nullable Object value) {
    if (isOff(value)) {
      return null;
    }
    Map<String, @Nullable Object> given = switchedOn(name, value, words("algo length delimiter"));
    Object algo = given.get("algo");
    Object length = given.get("length");
    Object delimiter = given.get("delimiter");
    String algorithm = algorithm(name + ".algo", algo == null ? "md5" : algo);
    long digits = isOff(length) ? 0 : count(name + ".length", length);
    String joint = delimiter == null ? "-" : text(name + ".delimiter", delimiter);
    if (joint.matches("(?s).*([\\\\\\p{Cntrl}]|/\\.{0,2}/).*")) {
      throw wrong(name + ".delimiter", "text that fits in a file name", delimiter);
    }
    int kept = digits == 0 ? Integer.MAX_VALUE : (int) Math.min(digits, Integer.MAX_VALUE);
    return new MediaOptions.Hash(algorithm, Math.max(SHORTEST_HASH, kept), joint);
  }

  private static String algorithm(String name, Object value) {
    String expected =
        "a hash that Node has, such as md5, sha256, sha3-256, blake2b512 or ripemd160";
    String algorithm =
        Digest.algorithmNamed(text(name, value)).orElseThrow(() -> wrong(name, expected, value));
    try {
      Digest.of(new byte[0], algorithm);
    } catch (IllegalArgumentException noLibrary) {
      throw new ImportException("transform-media-imports: " + noLibrary.getMessage() + ".");
    }
    return algorithm;
  }

  private long inlineUpTo(@Nullable Object value) {
    if (isOff(value)) {
      return -1;
    }
    Object maxSize = switchedOn("base64", value, List.of("maxSize")).get("maxSize");
    if (maxSize instanceof Number bytes && bytes.doubleValue() >= 0) {
      return (long) bytes.doubleValue();
    }
    return maxSize == null ? INLINE_UP_TO : count("base64.maxSize", maxSize);
  }

  private List<Alias> aliases(@Nullable Object value) {
    List<Alias> aliases = new ArrayList<>();
    if (!isOff(value)) {
      object("alias", value, "an object, as {\"@\": \"./src\"}")
          .forEach((key, targets) -> aliases.add(alias(key, targets)));
    }
    return aliases;
  }

  private Alias alias(String key, @Nullable Object value) {
    if (key.indexOf('*') != key.lastIndexOf('*')) {
      throw wrong("alias", "an object whose keys have at most one *", key);
    }
    String name = "alias." + key;
    List<String> targets =
        value instanceof List<?> items && !items.isEmpty()
            ? items.stream().map(item -> text(name, item)).toList()
            : List.of(text(name, value));
    targets.forEach(target -> path(name, target.replace("*", "star")));
    return new Alias(key.replaceFirst("/$", ""), targets, cwd);
  }

  private static String defaultExport(@Nullable Object value) {
    if (value == null) {
      return "object";
    }
    if (value instanceof String kind && MediaOptions.DEFAULT_EXPORTS.contains(kind)) {
      return kind;
    }
    throw wrong("defaultExport", "\"object\", \"url\" or \"both\"", value);
  }

  private static List<String> extras(@Nullable Object value) {
    if (isOff(value)) {
      return List.of();
    }
    return Boolean.TRUE.equals(value)
        ? EXTRAS
        : list("extras", value, EXTRAS::contains, "true, false or some of " + Json.write(EXTRAS));
  }

  /** The settings of an option that is either {@code true} or an object. */
  private Map<String, @Nullable Object> switchedOn(
      String name, @Nullable Object value, List<String> known) {
    if (Boolean.TRUE.equals(value)) {
      return Map.of();
    }
    String expected = "true, false or an object with " + String.join(", ", known);
    return section(name + ".", object(name, value, expected), known);
  }

  private Map<String, @Nullable Object> section(
      String prefix, Map<String, @Nullable Object> given, List<String> known) {
    for (String name : given.keySet()) {
      if (!known.contains(name)) {
        String meant = prefix + NearestName.among(name, known).orElseThrow();
        warnings.add(
            "transform-media-imports: unknown option %s is ignored. Did you mean \"%s\"?"
                .formatted(Json.write(prefix + name), meant));
      }
    }
    return given;
  }

  private Path path(String name, @Nullable Object value) {
    try {
      return cwd.resolve(text(name, value)).normalize();
    } catch (InvalidPathException e) {
      throw wrong(name, "a path that this system can name", value);
    }
  }

  static boolean isOff(@Nullable Object value) {
    return value == null || Boolean.FALSE.equals(value);
  }

  static boolean flag(String name, @Nullable Object value) {
    if (value == null || value instanceof Boolean) {
      return !isOff(value);
    }
    throw wrong(name, "true or false", value);
  }

  private static String text(String name, @Nullable Object value) {
    if (value instanceof String text) {
      return text;
    }
    throw wrong(name, "a string", value);
  }

  private static long count(String name, @Nullable Object value) {
    if (value instanceof Number number
        && number.doubleValue() >= 0
        && number.doubleValue() % 1 == 0) {
      return (long) number.doubleValue();
    }
    throw wrong(name, "a whole number that is not negative", value);
  }

  private static Map<String, @Nullable Object> object(
      String name, @Nullable Object value, String expected) {
    if (value instanceof Map<?, ?> map && !map.containsKey(NOT_JSON)) {
      return Fields.of(value).map();
    }
    throw wrong(name, expected, value);
  }

  static List<String> list(
      String name, @Nullable Object value, Predicate<String> fits, String expected) {
    if (value instanceof List<?> items
        && items.stream().allMatch(item -> item instanceof String text && fits.test(text))) {
      return items.stream().map(String::valueOf).toList();
    }
    throw wrong(name, expected, value);
  }

  static ImportException wrong(String name, String expected, @Nullable Object value) {
    String shown =
        value instanceof Map<?, ?> map && map.get(NOT_JSON) instanceof String described
            ? described
            : Json.write(value);
    return new ImportException(
        "transform-media-imports: the option \"%s\" must be %s, not %s."
            .formatted(name, expected, shown));
  }
}
