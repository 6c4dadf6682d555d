package dev.babelbridge.ssr.internal.esbuild;

import dev.babelbridge.internal.json.Fields;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A build that esbuild keeps in memory between runs. It writes no files. */
public final class BuildContext implements AutoCloseable {
  private static final String PLUGIN = "babel-bridge";

  /** The plugin data of our own calls to {@link #resolve}, which esbuild shows the hooks too. */
  private static final Integer OWN_CALL = 1;

  private final Esbuild esbuild;
  private final int key;
  private final BuildOptions options;
  private final Path folder;
  private final AtomicInteger hooksRunning = new AtomicInteger();
  private volatile @Nullable Hooks hooks;
  private volatile @Nullable Fields lastResult;

  BuildContext(Esbuild esbuild, int key, BuildOptions options, Path folder) {
    this.esbuild = esbuild;
    this.key = key;
    this.options = options;
    this.folder = folder;
  }

  public BuildOptions options() {
    return options;
  }

  void create() {
    Map<String, @Nullable Object> request = command("build");
    request.put("context", true);
    request.put("write", false);
    request.put("absWorkingDir", folder.toString());
    request.put("stdinContents", null);
    request.put("stdinResolveDir", null);
    request.put("nodePaths", List.of());
    request.put(
        "entries",
        options.entries().stream().map(one -> List.of(one.getKey(), one.getValue())).toList());
    List<String> flags = new ArrayList<>(List.of("--log-level=silent", "--metafile"));
    flags.addAll(options.flags());
    request.put("flags", flags);
    request.put(
        "plugins",
        List.of(
            Map.of(
                "name",
                PLUGIN,
                "onStart",
                false,
                "onEnd",
                true,
                "onResolve",
                List.of(hook(0, options.resolveFilter(), "")),
                "onLoad",
                List.of(hook(0, options.loadFilter(), "file"), hook(1, ".", Target.NAMESPACE)))));
    List<Message> errors = Message.listOf(call(request).objects("errors"));
    if (!errors.isEmpty()) {
      esbuild.forget(key);
      throw new EsbuildException("esbuild failed: " + errors.get(0).text(), null);
    }
  }

  private static Map<String, Object> hook(int id, String filter, String namespace) {
    return Map.of("id", id, "filter", filter, "namespace", namespace);
  }

  /** Builds from the files as they are now. One run at a time. */
  public synchronized LinkResult run(Hooks hooks) {
    this.hooks = hooks;
    try {
      esbuild.call(command("rebuild"), () -> hooksRunning.get() > 0);
      return LinkResult.of(lastResult);
    } finally {
      this.hooks = null;
      lastResult = null;
    }
  }

  /** Where esbuild itself would lead an import. */
  public Optional<Target> resolve(Import asked) {
    Map<String, @Nullable Object> request = command("resolve");
    request.put("pluginName", PLUGIN);
    request.put("pluginData", OWN_CALL);
    request.put("path", asked.specifier());
    request.put("importer", asked.importer());
    request.put("namespace", "file");
    request.put("resolveDir", asked.folder());
    request.put("kind", asked.kind());
    Fields found = call(request);
    return found.objects("errors").isEmpty()
        ? Optional.of(
            new Target(
                found.flag("external") ? Target.Kind.EXTERNAL : Target.Kind.FILE,
                found.string("path"),
                found.string("suffix"),
                found.flag("sideEffects")))
        : Optional.empty();
  }

  /** Answers a request of esbuild's. */
  Map<String, @Nullable Object> answer(Fields request) {
    Map<String, @Nullable Object> response = new HashMap<>();
    Hooks current = hooks;
    String command = request.string("command");
    hooksRunning.incrementAndGet();
    try {
      if (command.equals("on-start") || command.equals("on-end")) {
        lastResult = command.equals("on-end") ? request : null;
        response.put("errors", List.of());
        response.put("warnings", List.of());
      } else if (current != null && command.equals("on-resolve")) {
        onResolve(current, request, response);
      } else if (current != null && command.equals("on-load")) {
        onLoad(current, request, response);
      }
    } catch (Hooks.Refusal refusal) {
      response.put("id", 0);
      response.put("error", refusal.getMessage());
    } finally {
      hooksRunning.decrementAndGet();
    }
    return response;
  }

  private static void onResolve(
      Hooks current, Fields request, Map<String, @Nullable Object> response) {
    if (OWN_CALL.equals(request.map().get("pluginData"))) {
      return;
    }
    Import asked =
        new Import(
            request.string("path"),
            request.string("importer"),
            request.string("resolveDir"),
            request.string("kind"));
    current
        .resolve(asked)
        .ifPresent(
            target -> {
              response.put("id", 0);
              response.put("path", target.path());
              response.put("suffix", target.suffix());
              response.put("external", target.external());
              response.put("sideEffects", target.sideEffects());
              if (target.kind() == Target.Kind.MADE) {
                response.put("namespace", Target.NAMESPACE);
              }
            });
  }

  private void onLoad(Hooks current, Fields request, Map<String, @Nullable Object> response) {
    Path file = folder.resolve(request.string("path")).normalize();
    current
        .load(file, request.string("suffix"))
        .ifPresent(
            content -> {
              response.put("id", 0);
              response.put("contents", content.text().getBytes(StandardCharsets.UTF_8));
              response.put("loader", content.loader());
              response.put("resolveDir", String.valueOf(file.getParent()));
            });
  }

  private Map<String, @Nullable Object> command(String name) {
    Map<String, @Nullable Object> request = new HashMap<>();
    request.put("command", name);
    request.put("key", key);
    return request;
  }

  private Fields call(Map<String, @Nullable Object> request) {
    return esbuild.call(request, () -> false);
  }

  @Override
  public void close() {
    if (esbuild.running()) {
      call(command("dispose"));
    }
    esbuild.forget(key);
  }
}
