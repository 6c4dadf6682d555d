package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.graalvm.polyglot.HostAccess.Export;
import org.jspecify.annotations.Nullable;

/**
 * What the media plugin calls during one transform. Values cross as JSON, whose shapes are in
 * {@code plugin-js/media.js}.
 */
public final class MediaHost {
  private final Assets assets;
  private final Reads reads;
  private final Set<Fields> used = new LinkedHashSet<>();
  private final Map<String, Asset> served = new HashMap<>();

  /** One specifier on its way. With neither an asset nor a refusal, it is left alone. */
  private static final class Request {
    final String specifier;
    final String condition;
    @Nullable Asset asset;
    @Nullable Refusal refusal;

    Request(Fields json) {
      this.specifier = json.string("specifier");
      this.condition = json.string("condition");
    }
  }

  MediaHost(Assets assets, Reads reads) {
    this.assets = assets;
    this.reads = reads;
  }

  /** The media that the transform referred to, as JSON objects. */
  public synchronized List<Fields> used() {
    return List.copyOf(used);
  }

  /** Checks the plugin's options, and says what the shim needs to know of them. */
  @Export
  public String configure(String options, String cwd) {
    OptionReader reader = new OptionReader(reads.workspace().path(cwd));
    Map<String, Object> answer = new HashMap<>();
    try {
      MediaOptions checked = reader.read(Fields.parse(options));
      answer.put("extensions", checked.extensions());
      answer.put(
          "hidden",
          MediaOptions.EXTRAS.stream().filter(name -> !checked.extras().contains(name)).toList());
    } catch (Refusal e) {
      answer.put(
          "extensions",
          Stream.concat(MediaOptions.IMAGES.stream(), MediaOptions.VIDEOS.stream()).toList());
      answer.put("error", String.valueOf(e.getMessage()));
    }
    answer.put("warnings", reader.warnings());
    return Json.write(answer);
  }

  /** Finds, measures and emits the files that a module in {@code folder} asks for. */
  @Export
  public String load(String options, String cwd, String folder, String specifiers)
      throws InterruptedException {
    MediaOptions checked =
        new OptionReader(reads.workspace().path(cwd)).read(Fields.parse(options));
    Locator locator = new Locator(reads, checked, reads.workspace().path(folder).normalize());
    List<Request> requests =
        Fields.parse(specifiers).objects("requests").stream().map(Request::new).toList();

    Spread.forEach(
        requests,
        request ->
            attempt(
                request,
                () ->
                    locator
                        .find(request.specifier, request.condition)
                        .ifPresent(file -> request.asset = describe(file, checked))));
    requests.forEach(request -> withAsset(request, this::claim));
    if (requests.stream().allMatch(request -> request.refusal == null)) {
      Spread.forEach(requests, request -> withAsset(request, asset -> asset.emit(reads)));
    }
    return Json.write(requests.stream().map(MediaHost::answer).toList());
  }

  private Asset describe(Path file, MediaOptions options) {
    String algorithm = options.hash() == null ? Digest.DEFAULT : options.hash().algorithm();
    try {
      return Asset.of(reads, assets.measure(reads, file, algorithm), options);
    } catch (IOException e) {
      throw Refusal.unreadable(file, e);
    }
  }

  private synchronized void claim(Asset asset) {
    Asset earlier = served.putIfAbsent(String.valueOf(asset.properties().get("pathname")), asset);
    if (earlier != null
        && !earlier.source().equals(asset.source())
        && !earlier.digest().equals(asset.digest())) {
      throw asset.clash(earlier.source().toString());
    }
    used.add(asset.description());
  }

  private static void withAsset(Request request, Consumer<Asset> step) {
    Asset asset = request.asset;
    if (asset != null) {
      attempt(request, () -> step.accept(asset));
    }
  }

  private static void attempt(Request request, Runnable step) {
    try {
      step.run();
    } catch (Refusal e) {
      request.refusal = e;
    } catch (InvalidPathException e) {
      request.refusal =
          new Refusal(
              "this system cannot name that file (%s). For accents, run Java with a UTF-8 locale"
                  .formatted(e.getReason()));
    }
  }

  private static Map<String, Object> answer(Request request) {
    if (request.refusal != null) {
      String error =
          "Cannot import " + Json.write(request.specifier) + ": " + request.refusal.getMessage();
      return Map.of("error", error + ".", "forbidden", request.refusal.forbidden());
    }
    return request.asset == null ? Map.of() : Map.of("properties", request.asset.properties());
  }
}
