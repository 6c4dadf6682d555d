package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.PublicFiles;
import dev.babelbridge.ssr.internal.format.ContentTypes;
import dev.babelbridge.ssr.internal.format.StoredFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a browser gets below {@link #FOLDER}. It is all made in memory from the modules that the
 * client imports.
 */
public final class DevRoutes {
  public static final String FOLDER = "_babel-bridge/";
  static final String CLIENT = "client.js";
  static final String STYLES = "styles.css";

  private static final Pattern UPDATE = Pattern.compile("update-(\\w+)-(\\d{1,9})-\\d+\\.js");
  private static final String EVENTS = "events";

  /** A write is the only way to learn that a page has gone. */
  private static final Duration HEARTBEAT = Duration.ofSeconds(5);

  /** The status, headers and body of an answer. */
  public record Answer(int status, Map<String, String> headers, Body body) {}

  /** Writes until it is done, or its thread is interrupted. */
  public interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  private final DevSources sources;
  private final RequestGuard guard;

  /** The scripts that a page has got, for the source map that its tools ask for later. */
  private volatile @Nullable ModuleScript lastClient;

  DevRoutes(DevSources sources, RequestGuard guard) {
    this.sources = sources;
    this.guard = guard;
  }

  /** Empty for a path that is not below the folder. */
  public Optional<Answer> answer(String path, Function<String, @Nullable String> headers) {
    return nameOf(path)
        .map(
            name ->
                guard.refusal(headers).map(why -> plain(403, why)).orElseGet(() -> answer(name)));
  }

  private static Optional<String> nameOf(String path) {
    return path.startsWith("/" + FOLDER)
        ? Optional.of(path.substring(FOLDER.length() + 1))
        : Optional.empty();
  }

  private Answer answer(String name) {
    if (name.equals(EVENTS)) {
      return new Answer(200, headers("text/event-stream", false), this::push);
    }
    return file(name)
        .map(
            file ->
                new Answer(
                    200,
                    headers(file.contentType(), file.immutable()),
                    out -> {
                      try (InputStream in = file.content().open()) {
                        in.transferTo(out);
                      }
                    }))
        .orElseGet(() -> plain(404, "Dev mode has no such file."));
  }

  private static Answer plain(int status, String text) {
    byte[] bytes = (text + "\n").getBytes(StandardCharsets.UTF_8);
    return new Answer(status, headers("text/plain; charset=utf-8", false), out -> out.write(bytes));
  }

  private static Map<String, String> headers(String type, boolean immutable) {
    return Map.of(
        "Content-Type", type,
        "Cache-Control", immutable ? "private, max-age=31536000, immutable" : "no-store",
        "Cross-Origin-Resource-Policy", "same-origin",
        "X-Content-Type-Options", "nosniff",
        "X-Accel-Buffering", "no");
  }

  private void push(OutputStream out) throws IOException {
    try {
      for (String sent = ""; !sources.isClosed(); ) {
        String now = sources.status().await(sent, HEARTBEAT);
        out.write((now.equals(sent) ? ":\n\n" : event(now)).getBytes(StandardCharsets.UTF_8));
        out.flush();
        sent = now;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static String event(String status) {
    return "retry: 200\ndata: " + status + "\n\n";
  }

  /** For a host that only serves public files. Its pages get one event at a time, and ask again. */
  Optional<StoredFile> asPublicFile(String path) {
    return nameOf(path)
        .flatMap(
            name ->
                name.equals(EVENTS)
                    ? Optional.of(stored("text/event-stream", event(sources.status().now()), false))
                    : file(name));
  }

  private Optional<StoredFile> file(String name) {
    return Optional.ofNullable(text(name))
        .map(text -> stored(ContentTypes.of(name), text, name.startsWith("packages-")))
        // The stylesheet names its fonts and images as its neighbours.
        .or(() -> sources.files().asset("/" + PublicFiles.FOLDER + "/" + name));
  }

  private static StoredFile stored(String type, String text, boolean immutable) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    String version = Integer.toHexString(text.hashCode()) + bytes.length;
    return new StoredFile(
        type, bytes.length, version, immutable, null, () -> new ByteArrayInputStream(bytes));
  }

  private @Nullable String text(String name) {
    if (name.equals("runtime.js") || name.equals("connect.js")) {
      return ModuleScript.resource(name);
    }
    if (name.equals(STYLES) || name.matches("styles-\\w+\\.css")) {
      // An open page names the version that it was told of, and is not to wait for the next.
      return sources.css(name.equals(STYLES));
    }
    if (name.equals(CLIENT + ".map")) {
      ModuleScript script = lastClient;
      return script == null ? null : script.map("source/");
    }
    Scripts.Built client = sources.client(name.equals(CLIENT));
    if (client == null) {
      return null;
    }
    if (name.equals(CLIENT)) {
      return entry(client);
    }
    Matcher update = UPDATE.matcher(name);
    if (update.matches() && update.group(1).equals(sources.status().session())) {
      return update(client, Integer.parseInt(update.group(2)));
    }
    return name.equals(packagesName(client)) ? client.packages().code() : null;
  }

  private static String packagesName(Scripts.Built client) {
    return "packages-" + client.packages().version() + ".js";
  }

  private String entry(Scripts.Built client) {
    String head =
        "import { start } from './runtime.js'; import packages from './%s'; start(%s, packages, {";
    ModuleScript script =
        new ModuleScript(
            head.formatted(packagesName(client), sources.statusOfPage(client)),
            client.graph().modules().values(),
            "}, " + Json.write(client.graph().entry()) + ");");
    lastClient = script;
    return script.code() + "//# sourceMappingURL=" + CLIENT + ".map\n";
  }

  private static String update(Scripts.Built client, int since) {
    String head = "export const version = %d, packages = %s, entry = %s, modules = {";
    ModuleScript script =
        new ModuleScript(
            head.formatted(
                client.version(),
                Json.write(client.packages().version()),
                Json.write(client.graph().entry())),
            client.changedSince(since),
            "};");
    String map =
        Base64.getEncoder().encodeToString(script.map("source/").getBytes(StandardCharsets.UTF_8));
    return script.code() + "//# sourceMappingURL=data:application/json;base64," + map + "\n";
  }
}
