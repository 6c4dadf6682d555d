package dev.babelbridge.gradle;

import java.io.File;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a task sends to its worker. It names no class of the library, which only the worker has. */
interface Job extends Serializable {
  record Settings(
      File workingDirectory,
      Map<String, String> environmentVariables,
      @Nullable String encoding,
      @Nullable File configFile,
      String rootMode,
      @Nullable Integer babelVersion,
      @Nullable Integer threads,
      boolean cache,
      @Nullable File cacheDirectory,
      @Nullable String remoteCache,
      boolean remoteCacheReadOnly,
      @Nullable Integer remoteCacheExpiry)
      implements Serializable {
    static Settings of(BabelBridgeExtension given) {
      return new Settings(
          given.getWorkingDirectory().getAsFile().get(),
          new TreeMap<>(given.getEnvironmentVariables().get()),
          given.getEncoding().getOrNull(),
          given.getConfigFile().getAsFile().getOrNull(),
          given.getRootMode().get(),
          given.getBabelVersion().getOrNull(),
          given.getThreads().getOrNull(),
          given.getCache().get(),
          given.getCacheDirectory().getAsFile().getOrNull(),
          given.getRemoteCache().getOrNull(),
          given.getRemoteCacheReadOnly().get(),
          given.getRemoteCacheExpiry().getOrNull());
    }
  }

  record App(
      File out,
      @Nullable String server,
      @Nullable String client,
      @Nullable String baseUrl,
      @Nullable String mode,
      List<String> variables)
      implements Serializable {
    static App of(BundleOptions given, File out) {
      return new App(
          out,
          given.getServer().getOrNull(),
          given.getClient().getOrNull(),
          given.getBaseUrl().getOrNull(),
          given.getMode().getOrNull(),
          List.copyOf(given.getVariables().get()));
    }
  }

  record Install(boolean offline) implements Job {}

  record Bundle(App app, DeclaredInputs inputs) implements Job {}

  /** The note gets the path of the file that was written, or nothing. */
  record PageTypes(List<File> application, List<File> classPath, File note) implements Job {}

  record DevSettings(App app, File aboveResources) implements Job {}

  record Compile(
      File from,
      List<File> files,
      File to,
      boolean sourceMaps,
      boolean esModules,
      @Nullable String envName,
      DeclaredInputs inputs)
      implements Job {}
}
