package dev.babelbridge.ssr.internal.project;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import dev.babelbridge.build.OutputFiles;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The file in which a build tool tells a running app what its bundle was made from. */
public final class SavedSettings {
  private static final String FORMAT = "1";

  private final Properties entries = new Properties();

  private SavedSettings() {}

  /** Of the environment it keeps only what differs from this JVM's. */
  public static void write(Path file, AppSettings given, Babel babel) throws IOException {
    SavedSettings saved = new SavedSettings();
    saved.put("version", FORMAT);
    saved.put("workingDirectory", babel.cwd());
    saved.put("out", given.out());
    saved.put("server", given.server());
    saved.put("client", given.client());
    saved.put("findClient", given.findClient());
    saved.put("baseUrl", given.baseUrl());
    saved.put("mode", given.mode());
    saved.put("encoding", given.encoding());
    saved.put("configFile", given.options().asMap().get("configFile"));
    saved.put("rootMode", given.options().asMap().get("rootMode"));
    saved.put("babelVersion", babel.babelVersion().split("\\.", -1)[0]);
    saved.put("cache", babel.cacheDir().isPresent());
    saved.put("cacheDirectory", babel.cacheDir().orElse(null));
    given
        .variables()
        .forEach(
            (name, value) ->
                saved.put(
                    (value == null ? "named." : "variable.") + name, Objects.toString(value, "")));
    given.environment().entrySet().stream()
        .filter(variable -> !variable.getValue().equals(System.getenv(variable.getKey())))
        .forEach(variable -> saved.put("env." + variable.getKey(), variable.getValue()));
    StringWriter text = new StringWriter();
    saved.entries.store(text, null);
    // Without its date comment, an unchanged file is left alone.
    OutputFiles.write(
        file, text.toString().lines().skip(1).sorted().collect(Collectors.joining("\n", "", "\n")));
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws IOException also if it is of another format
   */
  public static SavedSettings read(Path file) throws IOException {
    SavedSettings saved = new SavedSettings();
    try (Reader reader = Files.newBufferedReader(file)) {
      saved.entries.load(reader);
    }
    if (!saved.get("version").equals(Optional.of(FORMAT))
        || saved.get("workingDirectory").isEmpty()) {
      throw new IOException(
          file
              + " is of another format. Give the build's plugin and the library the same version.");
    }
    return saved;
  }

  private void put(String name, @Nullable Object value) {
    if (value != null) {
      entries.setProperty(name, value.toString());
    }
  }

  public Optional<String> get(String key) {
    return Optional.ofNullable(entries.getProperty(key));
  }

  /** The entries whose keys begin so, by the rest of their keys. */
  public Map<String, String> below(String prefix) {
    Map<String, String> values = new HashMap<>();
    for (String key : entries.stringPropertyNames()) {
      if (key.startsWith(prefix)) {
        values.put(key.substring(prefix.length()), entries.getProperty(key));
      }
    }
    return values;
  }

  public Babel.Builder babel() {
    Babel.Builder babel = Babel.builder();
    get("babelVersion").map(Integer::parseInt).ifPresent(babel::babelVersion);
    get("cacheDirectory").map(Path::of).ifPresent(babel::cacheDir);
    return get("cache").equals(Optional.of("false")) ? babel.noCache() : babel;
  }

  public Options options() {
    Options.Builder options = Options.builder().set("babelrcRoots", true);
    get("rootMode").ifPresent(mode -> options.set("rootMode", mode));
    get("configFile")
        .map(file -> file.equals("false") ? false : Path.of(file))
        .ifPresent(file -> options.set("configFile", file));
    return options.build();
  }
}
