package dev.babelbridge.ssr;

import static dev.babelbridge.ssr.Bundles.view;
import static dev.babelbridge.ssr.PoolApp.fetching;
import static dev.babelbridge.ssr.PoolApp.until;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.ssr.RenderException.Kind;
import dev.babelbridge.ssr.Renderer.Health;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** No page waits for another, and none sees another's visitor. All with several contexts. */
@Timeout(300)
class PoolTest {
  private static final Duration BRIEF = Duration.ofMillis(200);

  @TempDir Path folder;

  private PoolApp twoContexts() throws IOException {
    PoolApp app = new PoolApp(folder, builder -> builder.contexts(2));
    app.renderer.warmUp();
    return app;
  }

  private static long threads(String name) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("babel-bridge-" + name))
        .count();
  }

  @Test
  void aModulesPollGoesOnAndBelongsToNoVisitor() throws IOException {
    try (PoolApp app =
        new PoolApp(folder, builder -> builder.contexts(2).environment(Map.of("POLL", "1")))) {
      app.renderer.warmUp();
      until(() -> app.fetches("/poll") > 10);
      List<String> visitors = List.of("ann", "bob", "cy", "di");
      List<CompletableFuture<String>> pages =
          visitors.stream().map(name -> app.later(view("polled").header("Cookie", name))).toList();
      for (int i = 0; i < visitors.size(); i++) {
        assertThat(pages.get(i).join())
            .isEqualTo(
                "http://localhost/poll for nobody, https://shop.example/me for " + visitors.get(i));
      }
    }
  }

  @Test
  void whatAnEndedRenderFetchesGetsNoOtherVisitorsCookies() throws IOException {
    try (PoolApp app = twoContexts()) {
      app.html(view("leaveFetch").header("Cookie", "ann"));
      assertThat(app.html(view("wakeEarlier").header("Cookie", "bob")))
          .isEqualTo("The render that made this call has ended.");
    }
  }

  @Test
  void pagesThatWaitOrSpinHoldUpNoOther() throws IOException {
    try (PoolApp app = new PoolApp(folder, builder -> builder)) {
      List<CompletableFuture<String>> waiting =
          Stream.generate(() -> app.later(fetching("/held"))).limit(24).toList();
      until(() -> app.fetches("/held") == 24);
      assertThat(app.html(view("plain"))).isEqualTo("plain");
      app.held.release(24);
      assertThat(waiting).allMatch(page -> page.join().endsWith("/held for nobody"));

      int cores = Math.min(20, Math.max(2, Runtime.getRuntime().availableProcessors()));
      List<CompletableFuture<String>> spinning =
          Stream.generate(() -> app.later(view("spins"))).limit(cores).toList();
      until(() -> app.renderer.stats().running() == cores);
      assertThat(app.html(view("plain"))).isEqualTo("plain");
      assertThat(spinning).noneMatch(CompletableFuture::isDone);
    }
  }

  @Test
  void aGivenNumberOfContextsIsALimitAndTheQueueHasADeadline() throws IOException {
    try (PoolApp app = twoContexts()) {
      List<CompletableFuture<String>> waiting =
          Stream.generate(() -> app.later(fetching("/held"))).limit(3).toList();
      until(() -> app.fetches("/held") == 2 && app.renderer.stats().waiting() == 1);
      assertThat(app.renderer.health()).isEqualTo(Health.UP);
      RenderException late = app.failure(view("plain").timeout(BRIEF));
      assertThat(late.kind()).isEqualTo(Kind.BUSY);
      assertThat(late).hasMessage("The renderer is busy: no context was free within 0.2 s.");
      assertThat(app.renderer.stats().contextsStarted()).isEqualTo(2);
      app.held.release(3);
      waiting.forEach(CompletableFuture::join);
      assertThat(app.renderer.health()).isEqualTo(Health.OVERLOADED);
    }
  }

  @Test
  void fetchStartsAThreadOnlyWhenNoneIsIdle() throws IOException {
    try (PoolApp app = new PoolApp(folder, builder -> builder.contexts(64))) {
      long before = threads("fetch");
      for (int page = 0; page < 3; page++) {
        assertThat(app.html(view("manyFetches"))).isEqualTo("100");
      }
      assertThat(threads("fetch") - before).isLessThan(64);
    }
  }

  @Test
  void aContextIsReplacedWhileTheOthersServe() throws IOException {
    try (PoolApp app = twoContexts();
        LoggedLines log = new LoggedLines()) {
      Semaphore loads = new Semaphore(0);
      app.routes.put(
          "/load",
          request -> {
            loads.acquire();
            throw new IOException("not now");
          });
      assertThat(app.failure(view("spins").timeout(BRIEF)).kind()).isEqualTo(Kind.TIMEOUT);
      until(loads::hasQueuedThreads);
      assertThat(app.html(view("plain"))).isEqualTo("plain");

      CompletableFuture<String> running = app.later(fetching("/held"));
      until(app.held::hasQueuedThreads);
      CompletableFuture<String> queued = app.later(view("plain"));
      until(() -> app.renderer.stats().waiting() == 1);
      app.routes.clear();
      loads.release();
      assertThat(queued.join()).isEqualTo("plain");
      assertThat(running).isNotDone();
      assertThat(log.lines).anyMatch(line -> line.contains("The server entry failed to load"));
    }
  }

  @Test
  void aFinishedPageDoesNotWaitForTheTasksThatItLeft() throws IOException {
    try (PoolApp app = twoContexts();
        LoggedLines log = new LoggedLines()) {
      assertThat(app.html(view("leaveSpinningTask").timeout(Duration.ofDays(1)))).isEqualTo("left");
      assertThat(app.html(view("plain"))).isEqualTo("plain");
      until(() -> log.lines.stream().anyMatch(line -> line.contains("a render left behind")));
    }
  }

  @Test
  void aHostCanStartWithoutWaitingForTheBundle() throws IOException {
    PoolApp app = new PoolApp(folder, builder -> builder.contexts(2));
    try (app) {
      app.routes.put(
          "/load",
          request -> {
            throw new IOException("not now");
          });
      until(() -> !app.renderer.ready() && app.renderer.health() == Health.DOWN);
      app.routes.clear();
      until(app.renderer::ready);
      assertThat(app.renderer.health()).isEqualTo(Health.UP);

      for (int page = 0; page < 3; page++) {
        assertThat(app.renderer.health()).isEqualTo(Health.UP);
        app.failure(view("throws"));
      }
      assertThat(app.renderer.health()).isEqualTo(Health.DOWN);
      app.html(view("plain"));
      assertThat(app.renderer.health()).isEqualTo(Health.UP);
    }
    assertThat(app.renderer.ready()).isFalse();
    assertThat(app.renderer.health()).isEqualTo(Health.DOWN);
  }

  @Test
  void anErrorOfTheHostIsLoggedAndKept() throws IOException {
    try (PoolApp app = twoContexts();
        LoggedLines log = new LoggedLines()) {
      Error error = new StackOverflowError("in the handler");
      app.routes.put(
          "/x",
          request -> {
            throw error;
          });
      assertThat(app.failure(fetching("/x?token=1")).getCause()).isSameAs(error);
      assertThat(log.lines)
          .contains("WARNING The FetchHandler failed on GET https://shop.example/x");

      AtomicInteger reads = new AtomicInteger();
      PageRequest.Builder post =
          view("body").method("POST").body(() -> ("é" + reads.incrementAndGet()).getBytes(UTF_8));
      assertThat(app.html(post)).isEmpty();
      assertThat(app.html(post.propsJson("{\"read\": true}"))).isEqualTo("é1 é1");
      IOException tooLong = new IOException("too long");
      post.body(
          () -> {
            throw tooLong;
          });
      assertThat(app.failure(post).getCause()).isSameAs(tooLong);
    }
  }

  @Test
  void aLargePageKeepsItsSurrogatePairs() throws IOException {
    try (PoolApp app = twoContexts()) {
      // Units of odd length put a pair across some boundary between slices.
      Map<String, Object> props = Map.of("letter", "a😀", "times", 200_000);
      assertThat(app.html(view("large").props(props)).equals("a😀".repeat(200_000))).isTrue();
    }
  }

  /** The expected values are Node's. */
  @Test
  void nextTickAndDataUrlsWork() throws IOException {
    try (PoolApp app = twoContexts()) {
      assertThat(app.html(view("ticks"))).isEqualTo("now,tick,promise,later tick");
      Map.of(
              "data:,a%20é%zz?b#c", "text/plain;charset=US-ASCII a é%zz?b",
              "data:Text/HTML; Charset=UTF-8;BASE64,w6 k=", "text/html;charset=UTF-8 é",
              "data:;charset=x;base64,YQ", "text/plain;charset=x a",
              "data:nonsense,a,b", "text/plain;charset=US-ASCII a,b")
          .forEach(
              (url, read) ->
                  assertThat(app.html(view("data").props(Map.of("url", url)))).isEqualTo(read));
      for (String url : List.of("data:text/plain", "data:;base64,a")) {
        assertThat(app.failure(view("data").props(Map.of("url", url))))
            .hasMessageStartingWith("TypeError: fetch failed");
      }
    }
  }
}
