package dev.babelbridge.ssr;

import static dev.babelbridge.ssr.Bundles.view;
import static dev.babelbridge.ssr.PoolApp.fetching;
import static dev.babelbridge.ssr.PoolApp.until;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Requests for one key that come together. */
@Timeout(300)
class PageCacheTest {
  @TempDir Path folder;

  private PoolApp caching() throws IOException {
    return new PoolApp(folder, b -> b.contexts(4).pageCache(1 << 20, Duration.ofHours(1)));
  }

  private static long waitingForAnother() {
    return Thread.getAllStackTraces().values().stream()
        .filter(stack -> Arrays.toString(stack).contains("PageCache.await"))
        .count();
  }

  @Test
  void manyRequestsForOneKeyMakeOneRender() throws IOException {
    try (PoolApp app = caching()) {
      List<CompletableFuture<String>> pages =
          Stream.generate(() -> app.later(fetching("/held").cacheKey("k"))).limit(64).toList();
      until(() -> waitingForAnother() == 63);
      app.held.release();
      assertThat(pages).allMatch(page -> page.join().endsWith("/held for nobody"));
      assertThat(app.fetches("/held")).isEqualTo(1);

      app.html(fetching("/a").cacheKeyWithProps("same"));
      assertThat(app.html(fetching("/b").cacheKeyWithProps("same"))).contains("/b for");
      assertThat(app.html(fetching("/a").cacheKeyWithProps("same"))).contains("/a for");
      assertThat(app.fetches("/a")).isEqualTo(1);
    }
  }

  @Test
  void aPrivatePageIsNotSharedAndNotWaitedForAgain() throws IOException {
    try (PoolApp app = caching()) {
      for (int round = 0; round < 2; round++) {
        List<CompletableFuture<String>> pages =
            IntStream.range(0, 3)
                .mapToObj(n -> app.later(view("personal").header("Cookie", "c" + n).cacheKey("k")))
                .toList();
        until(round == 0 ? () -> waitingForAnother() == 2 : () -> app.fetches("/held") == 6);
        app.held.release(3);
        assertThat(pages).map(CompletableFuture::join).containsExactly("c0", "c1", "c2");
      }
    }
  }

  @Test
  void aRenderFromBeforeAClearingIsNotKept() throws IOException {
    try (PoolApp app = caching()) {
      CompletableFuture<String> early = app.later(fetching("/held").cacheKey("k"));
      until(app.held::hasQueuedThreads);
      app.renderer.clearPageCache();
      app.held.release(2);
      early.join();
      assertThat(app.renderer.render(fetching("/held").cacheKey("k").build()).cached()).isFalse();
    }
  }

  @Test
  void anExpiredPageIsServedWhileItsSuccessorRenders() throws IOException {
    try (PoolApp app =
        new PoolApp(
            folder,
            builder ->
                builder
                    .contexts(2)
                    .pageCache(1 << 20, Duration.ofNanos(1))
                    .staleWhileRevalidate(Duration.ofHours(1)))) {
      AtomicInteger version = new AtomicInteger();
      app.routes.put(
          "/news",
          request -> {
            app.held.acquire();
            if (version.incrementAndGet() == 2) {
              throw new IOException("away");
            }
            return FetchHandler.Response.json("v" + version);
          });
      PageRequest.Builder news = fetching("/news").cacheKey("k");
      app.held.release();
      assertThat(Stream.generate(() -> app.html(news)).limit(10)).containsOnly("v1");
      until(app.held::hasQueuedThreads);
      assertThat(app.fetches("/news")).isEqualTo(2);
      app.held.release(2);
      until(() -> !app.html(news).equals("v1"));
      assertThat(app.html(news)).isEqualTo("v3");
    }
  }
}
