package dev.babelbridge.ssr.internal.esbuild;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.babelbridge.ssr.internal.esbuild.Plugin.Import;
import dev.babelbridge.ssr.internal.esbuild.Plugin.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A build that esbuild keeps in memory between runs. It writes no files. */
public final class BuildContext implements AutoCloseable {
  private static final String PLUGIN = "babel-bridge";

  /** The plugin data of our own calls to {@link #resolve}, which esbuild shows the plugin too. */
  private static final int OWN_CALL = 1;

  private final Esbuild esbuild;
  private final int key;
  private final BuildOptions options;
  private volatile @Nullable Plugin plugin;
  private volatile @Nullable JsonNode lastResult;

  BuildContext(Esbuild esbuild, int key, BuildOptions options) {
    this.esbuild = esbuild;
    this.key = key;
    this.options = options;
  }

  public BuildOptions options() {
    return options;
  }

  void create(Path folder) {
    ObjectNode request = command("build").put("context", true).put("write", false);
    request.put("absWorkingDir", folder.toString());
    request.putNull("stdinContents").putNull("stdinResolveDir").putArray("nodePaths");
    request.putArray("entries").addArray().add(options.name()).add(options.entry());
    var flags = request.putArray("flags").add("--log-level=silent").add("--metafile");
    options.flags().forEach(flags::add);
    ObjectNode hooks = request.putArray("plugins").addObject().put("name", PLUGIN);
    hooks.put("onStart", false).put("onEnd", true);
    hook(hooks, "onResolve", options.resolveFilter());
    hook(hooks, "onLoad", options.loadFilter());
    List<Message> errors = Message.listOf(esbuild.call(request).path("errors"));
    if (!errors.isEmpty()) {
      esbuild.forget(key);
      throw new EsbuildException("esbuild failed: " + errors.get(0).text(), null);
    }
  }

  private static void hook(ObjectNode hooks, String name, String filter) {
    hooks.putArray(name).addObject().put("id", 0).put("filter", filter).put("namespace", "");
  }

  /** Builds from the files as they are now. One run at a time. */
  public LinkResult run(Plugin plugin) {
    this.plugin = plugin;
    try {
      esbuild.call(command("rebuild"));
      return LinkResult.of(Objects.requireNonNull(lastResult));
    } finally {
      this.plugin = null;
      lastResult = null;
    }
  }

  /** Where esbuild itself would lead an import. */
  public Optional<Target> resolve(Import request) {
    JsonNode found =
        esbuild.call(
            command("resolve")
                .put("pluginName", PLUGIN)
                .put("pluginData", OWN_CALL)
                .put("path", request.specifier())
                .put("importer", request.importer())
                .put("namespace", "file")
                .put("resolveDir", request.folder())
                .put("kind", request.kind()));
    return found.path("errors").isEmpty()
        ? Optional.of(
            new Target(
                found.path("path").asText(),
                found.path("suffix").asText(),
                found.path("external").asBoolean(),
                found.path("sideEffects").asBoolean()))
        : Optional.empty();
  }

  /** Answers a request of esbuild's. */
  JsonNode answer(JsonNode request) {
    ObjectNode response = JsonNodeFactory.instance.objectNode();
    Plugin current = plugin;
    String command = request.path("command").asText();
    if (command.equals("on-start") || command.equals("on-end")) {
      lastResult = request;
      response.putArray("errors");
      response.putArray("warnings");
    } else if (current != null && command.equals("on-resolve")) {
      onResolve(current, request, response);
    } else if (current != null && command.equals("on-load")) {
      onLoad(current, request, response);
    }
    return response;
  }

  private void onResolve(Plugin current, JsonNode request, ObjectNode response) {
    if (request.path("pluginData").asInt() == OWN_CALL) {
      return;
    }
    Import asked =
        new Import(
            request.path("path").asText(),
            request.path("importer").asText(),
            request.path("resolveDir").asText(),
            request.path("kind").asText());
    current
        .resolve(asked, this)
        .ifPresent(
            target ->
                response
                    .put("id", 0)
                    .put("path", target.path())
                    .put("suffix", target.suffix())
                    .put("external", target.external())
                    .put("sideEffects", target.sideEffects()));
  }

  private static void onLoad(Plugin current, JsonNode request, ObjectNode response) {
    if (!request.path("namespace").asText().equals("file")) {
      return;
    }
    current
        .load(Path.of(request.path("path").asText()), request.path("suffix").asText())
        .ifPresent(
            content ->
                response
                    .put("id", 0)
                    .put("contents", content.bytes())
                    .put("loader", content.loader()));
  }

  private ObjectNode command(String name) {
    return JsonNodeFactory.instance.objectNode().put("command", name).put("key", key);
  }

  @Override
  public void close() {
    if (esbuild.running()) {
      esbuild.call(command("dispose"));
    }
    esbuild.forget(key);
  }
}
