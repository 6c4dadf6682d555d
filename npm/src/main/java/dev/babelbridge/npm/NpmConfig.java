package dev.babelbridge.npm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Text;
import dev.babelbridge.internal.json.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** npm's settings: from the environment, or else the project's, the user's or the global file. */
final class NpmConfig {
  private static final String PREFIX = "npm_config_";
  private static final Pattern VARIABLE = Pattern.compile("(?<!\\\\)\\$\\{([^${}?]+)(\\?)?}");

  private final Path root;
  private final Map<String, String> environment;
  private final Map<String, String> values = new HashMap<>();

  private NpmConfig(Path root, Map<String, String> environment) {
    this.root = root;
    this.environment = environment;
  }

  static NpmConfig read(Path root, Map<String, String> environment) {
    NpmConfig config = new NpmConfig(root, environment);
    new TreeMap<>(environment).forEach(config::addVariable);
    config.addFile(root.resolve(".npmrc"));
    config.addFile(config.path("userconfig").orElse(config.home().resolve(".npmrc")));
    config
        .path("globalconfig")
        .or(() -> config.prefix().map(prefix -> prefix.resolve("etc/npmrc")))
        .ifPresent(config::addFile);
    return config;
  }

  private void addVariable(String name, String value) {
    if (name.regionMatches(true, 0, PREFIX, 0, PREFIX.length()) && !value.isEmpty()) {
      String key = name.substring(PREFIX.length());
      values.put(
          key.startsWith("//") ? key : key.replaceAll("(?!^)_", "-").toLowerCase(Locale.ROOT),
          expand(value));
    }
  }

  /** What was read earlier wins. The lines of a list, such as {@code ca[]}, are joined. */
  private void addFile(Path file) {
    if (!Files.isRegularFile(file)) {
      return;
    }
    Map<String, String> own = new HashMap<>();
    for (String line : lines(file).lines().map(String::strip).toList()) {
      if (line.startsWith("[")) {
        break; // What stands in a section is not npm's.
      }
      String[] parts = line.split("=", 2);
      String key = expand(unquote(parts[0]));
      String value = parts.length == 1 ? "true" : expand(unquote(parts[1]));
      if (key.endsWith("[]")) {
        own.merge(key.substring(0, key.length() - 2), value, (a, b) -> a + "\n" + b);
      } else if (!key.isEmpty()) {
        own.put(key, value);
      }
    }
    own.forEach(values::putIfAbsent);
  }

  private static String lines(Path file) {
    try {
      return Text.decode(Disk.read(file), ISO_8859_1);
    } catch (IOException e) {
      throw new InstallException("Cannot read " + file + ": " + SourceFiles.reason(e), e);
    }
  }

  /** Outside quotes, a semicolon or a hash starts a comment. */
  private static String unquote(String written) {
    String text = written.strip();
    if (text.matches("\".*\"")) {
      try {
        return String.valueOf(Json.parse(text));
      } catch (IllegalArgumentException windowsPath) {
        return text.substring(1, text.length() - 1);
      }
    }
    return text.matches("'.*'")
        ? text.substring(1, text.length() - 1)
        : text.replaceFirst("(?<!\\\\)[;#].*", "").replaceAll("\\\\([;#\\\\])", "$1").strip();
  }

  /** A variable that is not set stays as written, unless its name ends in a question mark. */
  private String expand(String text) {
    return VARIABLE
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    environment.getOrDefault(
                        found.group(1), found.group(2) == null ? found.group() : "")));
  }

  /** The name of a variable that a value needs, and that is not set. */
  static Optional<String> unsetVariable(String value) {
    return VARIABLE.matcher(value).results().map(found -> found.group(1)).findFirst();
  }

  private Path home() {
    return Path.of(variable("HOME").orElse(System.getProperty("user.home", "")));
  }

  /** Where npm is installed, if it is. */
  private Optional<Path> prefix() {
    return path("prefix")
        .or(() -> variable("PREFIX").map(Path::of))
        .or(() -> variable("APPDATA").map(folder -> Path.of(folder, "npm")))
        .or(this::folderOfNode);
  }

  private Optional<Path> folderOfNode() {
    for (String folder : variable("PATH").orElse("").split(File.pathSeparator, -1)) {
      try {
        if (Files.isRegularFile(Path.of(folder, "node"))) {
          return Optional.of(
              SourceFiles.realPath(Path.of(folder, "node")).resolve("../..").normalize());
        }
      } catch (InvalidPathException e) {
        // That entry of the PATH is no folder.
      }
    }
    return Optional.empty();
  }

  Set<String> keys() {
    return values.keySet();
  }

  Optional<String> text(String key) {
    return Optional.ofNullable(values.get(key)).filter(v -> !v.isEmpty() && !v.equals("null"));
  }

  boolean flag(String key, boolean otherwise) {
    return text(key).map(value -> !value.equals("false")).orElse(otherwise);
  }

  int number(String key, int otherwise) {
    return text(key).filter(v -> v.matches("\\d{1,9}")).map(Integer::valueOf).orElse(otherwise);
  }

  Optional<Path> path(String key) {
    return text(key)
        .map(p -> p.startsWith("~/") ? home().resolve(p.substring(2)) : root.resolve(p));
  }

  /** An environment variable, by its name in upper or lower case. */
  Optional<String> variable(String name) {
    return Optional.ofNullable(
            environment.getOrDefault(name.toLowerCase(Locale.ROOT), environment.get(name)))
        .filter(value -> !value.isEmpty());
  }
}
