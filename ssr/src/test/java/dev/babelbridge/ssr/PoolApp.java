package dev.babelbridge.ssr;

import static dev.babelbridge.ssr.Bundles.view;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A renderer of {@code pool.mjs}, with a backend whose answers a test can hold back. */
final class PoolApp implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(2);

  final Renderer renderer;

  /** Each fetch of {@code /held} takes a permit. */
  final Semaphore held = new Semaphore(0);

  /** In place of the usual answer, by path. */
  final Map<String, FetchHandler> routes = new ConcurrentHashMap<>();

  private final List<String> fetched = new CopyOnWriteArrayList<>();

  PoolApp(Path folder, UnaryOperator<Renderer.Builder> settings) throws IOException {
    Renderer.Builder builder =
        Renderer.builder()
            .bundle(Bundles.ofFixture(folder, "pool.mjs"))
            .timeout(PATIENCE)
            .fetch(this::answer);
    this.renderer = settings.apply(builder).build();
  }

  private FetchHandler.Response answer(FetchHandler.Request request) throws Exception {
    String path = request.uri().getPath();
    fetched.add(path);
    if (routes.containsKey(path)) {
      return routes.get(path).fetch(request);
    }
    if (path.equals("/held")) {
      held.acquire();
    }
    List<String> cookies = request.page().headers().getOrDefault("cookie", List.of("nobody"));
    return FetchHandler.Response.json(request.uri() + " for " + cookies.get(0));
  }

  long fetches(String path) {
    return fetched.stream().filter(path::equals).count();
  }

  static PageRequest.Builder fetching(String url) {
    return view("fetch").props(Map.of("url", url));
  }

  String html(PageRequest.Builder request) {
    return renderer.render(request.build()).html();
  }

  RenderException failure(PageRequest.Builder request) {
    return catchThrowableOfType(RenderException.class, () -> html(request));
  }

  CompletableFuture<String> later(PageRequest.Builder request) {
    return onThread(() -> html(request));
  }

  static <T> CompletableFuture<T> onThread(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> new Thread(task, "client").start());
  }

  static void until(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(10)).atMost(PATIENCE).until(condition);
  }

  @Override
  public void close() {
    renderer.close();
  }
}
