package dev.babelbridge.ssr.internal.project;

import dev.babelbridge.Options;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a front end says about an app. Where a component is null, {@link SettingsFile} or a default
 * decides.
 *
 * @param folder a real path, as are all that esbuild reports
 * @param out the bundle's folder, which is no input
 * @param findClient whether a client entry with a usual name counts, where none is named
 * @param baseUrl what stands before {@code assets/} in a URL, ending in a slash
 * @param mode chooses the {@code .env} files
 * @param variables the environment variables that the user named, with any value given there
 * @param environment all variables of the build
 * @param options Babel's, for every source
 * @param encoding of the sources that are not Unicode
 * @param timeout how long a program such as esbuild may be silent
 */
public record AppSettings(
    Path folder,
    Path out,
    @Nullable Path server,
    @Nullable Path client,
    boolean findClient,
    @Nullable String baseUrl,
    @Nullable String mode,
    boolean development,
    Map<String, @Nullable String> variables,
    Map<String, String> environment,
    Options options,
    Charset encoding,
    Duration timeout) {

  /** The value of {@code NODE_ENV}. */
  public static String nodeEnv(boolean development) {
    return development ? "development" : "production";
  }

  /**
   * A base URL with its last slash.
   *
   * @throws IllegalArgumentException if it is none, or has characters that would need escaping
   */
  public static String checkedBaseUrl(String url) {
    if (!url.matches("(https?://|/)[\\w.~:/%@+,=!$&*;-]*")) {
      throw new IllegalArgumentException(
          "The base URL must be a percent-encoded path or URL, such as /shop/, not " + url);
    }
    return url.endsWith("/") ? url : url + "/";
  }
}
