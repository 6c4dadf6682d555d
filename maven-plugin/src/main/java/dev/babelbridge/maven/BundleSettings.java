package dev.babelbridge.maven;

import dev.babelbridge.build.OutputFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What it takes to make the same bundle again, given the project's files. */
record BundleSettings(
    Path workingDirectory,
    Path server,
    @Nullable Path client,
    String baseUrl,
    Map<String, String> variables,
    Map<String, String> environmentVariables,
    Charset encoding,
    @Nullable Path configFile,
    String rootMode,
    @Nullable Integer babelVersion,
    boolean cache,
    @Nullable Path cacheDirectory) {
  private static final String FORMAT = "1";

  /** Writes them as docs/maven.md describes, for a running app that follows edits. */
  void write(Path file) throws IOException {
    Properties entries = new Properties();
    entries.setProperty("version", FORMAT);
    put(entries, "workingDirectory", workingDirectory);
    put(entries, "server", server);
    put(entries, "client", client);
    put(entries, "baseUrl", baseUrl);
    put(entries, "encoding", encoding);
    put(entries, "configFile", configFile);
    put(entries, "rootMode", rootMode);
    put(entries, "babelVersion", babelVersion);
    put(entries, "cache", cache);
    put(entries, "cacheDirectory", cacheDirectory);
    variables.forEach((name, value) -> put(entries, "variable." + name, value));
    environmentVariables.forEach((name, value) -> put(entries, "env." + name, value));
    StringWriter text = new StringWriter();
    entries.store(text, null);
    // Without its date comment, an unchanged file is left alone.
    OutputFiles.write(
        file, text.toString().lines().skip(1).sorted().collect(Collectors.joining("\n", "", "\n")));
  }

  private static void put(Properties entries, String name, @Nullable Object value) {
    if (value != null) {
      entries.setProperty(name, value.toString());
    }
  }
}
