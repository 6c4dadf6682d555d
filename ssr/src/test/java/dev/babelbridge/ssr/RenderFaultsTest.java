package dev.babelbridge.ssr;

import static dev.babelbridge.ssr.Bundles.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import dev.babelbridge.ssr.RenderException.Kind;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** All in one context, so that each fault is followed by a render in the very same place. */
class RenderFaultsTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static Path bundle;
  private static Renderer renderer;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    bundle = Bundles.ofFixture(folder, "views.mjs");
    renderer =
        Renderer.builder()
            .bundle(bundle)
            .contexts(1)
            .queue(1)
            .timeout(PATIENCE)
            .maxPageSize(1_000_000)
            .build();
    renderer.warmUp();
  }

  @AfterEach
  void theServerStillServes() {
    assertThat(html(view("text").props(Map.of("text", "well")))).isEqualTo("well");
  }

  @AfterAll
  static void stop() {
    renderer.close();
  }

  private static String html(PageRequest.Builder request) {
    return renderer.render(request.build()).html();
  }

  private static RenderException failure(PageRequest.Builder request) {
    return catchThrowableOfType(RenderException.class, () -> html(request));
  }

  @ParameterizedTest
  @CsvSource({
    "throws, Caused by: Error: the database is away",
    "throwsText, just text",
    "throwsInTimer, TypeError",
    "throwsLate, Error: too late",
    "nothing, but gave undefined",
    "shellFirst, Pass a FetchHandler to Renderer.Builder.fetch"
  })
  void aRenderThatThrowsKeepsItsContext(String view, String message) {
    long started = renderer.stats().contextsStarted();
    RenderException failure = failure(view(view));
    assertThat(failure.kind()).isEqualTo(Kind.FAILED);
    assertThat(failure).hasMessageContaining(message).hasMessageNotContaining("babel-bridge:");
    theServerStillServes();
    assertThat(renderer.stats().contextsStarted()).isEqualTo(started);
  }

  @ParameterizedTest
  @ValueSource(strings = {"spins", "spinsInPromises", "ticks", "endlessStream"})
  void aRenderThatNeverEndsCostsItsContext(String view) {
    long started = renderer.stats().contextsStarted();
    RenderException failure = failure(view(view).timeout(Duration.ofMillis(300)));
    assertThat(failure.kind()).isEqualTo(Kind.TIMEOUT);
    assertThat(failure).hasMessage("The render passed its deadline of 0.3 s.");
    theServerStillServes();
    assertThat(renderer.stats().contextsStarted()).isEqualTo(started + 1);
  }

  /** GraalJS has the stack only if it notices the stop before the interrupt that comes with it. */
  @Test
  void theLogCanSayWhereARenderWasStuck() {
    try (LoggedLines log = new LoggedLines()) {
      await()
          .atMost(PATIENCE)
          .until(
              () -> {
                failure(view("spinsInPromises").timeout(Duration.ofMillis(200)));
                return log.lines.stream().anyMatch(line -> line.contains("at spinsInPromises ("));
              });
    }
  }

  @Test
  void aTimerThatAModuleStartedOutlastsTheRenders() {
    failure(view("overflows"));
    theServerStillServes();
    assertThat(html(view("settings"))).isEqualTo("ready");
  }

  @Test
  void aRenderThatNeverResolvesFailsWithoutWaiting() {
    RenderException failure = failure(view("neverResolves").timeout(Duration.ofDays(1)));
    assertThat(failure.kind()).isEqualTo(Kind.TIMEOUT);
    assertThat(failure).hasMessageStartingWith("The render can never end");
  }

  @Test
  void theStackIsAsDeepAsNodesAndNoDeeperThanItsLimit() {
    assertThat(html(view("deep").props(Map.of("depth", 11_000)))).isEqualTo("11000");
    RenderException failure = failure(view("overflows"));
    assertThat(failure.kind()).isEqualTo(Kind.STACK_OVERFLOW);
    assertThat(failure).hasMessageContaining("at recurse");
  }

  @Test
  void aPageWithoutEndIsCutOffAtItsLimit() {
    RenderException failure = failure(view("flood"));
    assertThat(failure.kind()).isEqualTo(Kind.TOO_LARGE);
    assertThat(failure).hasMessage("The page is over the limit of 1000000 bytes.");
  }

  @Test
  void aLostClientAbortsItsRender() {
    long started = renderer.stats().contextsStarted();
    Page page = renderer.render(view("endlessStream").build());
    OutputStream gone =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    assertThatThrownBy(() -> page.writeTo(gone)).hasMessage("Broken pipe");
    assertThat(html(view("notes"))).isEqualTo("AbortError,cancelled");
    assertThat(renderer.stats().contextsStarted()).isEqualTo(started);
  }

  @Test
  void whatARenderLeavesBehindNeverRunsInAnothersTurn() {
    assertThat(html(view("leaveTimers").props(Map.of("secret", "s3cret")))).isEqualTo("left");
    assertThat(html(view("notes"))).isEmpty();
    renderer.render(view("leaveStream").build()).close();
    assertThat(html(view("wakeEarlier"))).isEqualTo("mine");
  }

  @Test
  void theTasksThatARenderLeavesRunInItsOwnTurn() {
    String bothRan = "message in leaveJobs,immediate in leaveJobs";
    assertThat(html(view("leaveJobs").props(Map.of()))).isEqualTo("left");
    assertThat(html(view("notes"))).isEqualTo(bothRan);
    failure(view("leaveJobs").props(Map.of("throws", true)));
    assertThat(html(view("notes"))).isEqualTo(bothRan);
    assertThat(html(view("scheduled"))).isEqualTo("0 jobs wait");
  }

  @ParameterizedTest
  @ValueSource(strings = {"leaveEndlessJobs", "leaveSpinningJob"})
  void tasksWithoutEndCostTheContextButNotThePage(String view) {
    theServerStillServes();
    long started = renderer.stats().contextsStarted();
    try (LoggedLines log = new LoggedLines()) {
      assertThat(html(view(view))).isEqualTo("left");
      PoolApp.until(() -> log.lines.stream().anyMatch(line -> line.contains("render left behind")));
    }
    assertThat(html(view("scheduled"))).isEqualTo("0 jobs wait");
    assertThat(renderer.stats().contextsStarted()).isEqualTo(started + 1);
  }

  @Test
  void aFullQueueRefusesAtOnce() {
    Page running = renderer.render(view("leaveStream").build());
    CompletableFuture<String> waiting =
        CompletableFuture.supplyAsync(() -> html(view("text").props(Map.of("text", "next"))));
    await().atMost(PATIENCE).until(() -> renderer.stats().waiting() == 1);
    assertThat(failure(view("text")).kind()).isEqualTo(Kind.BUSY);
    running.close();
    assertThat(waiting.join()).isEqualTo("next");
  }

  @Test
  void closingCancelsWhatRunsAndEndsEveryThread() {
    List<Thread> before = List.copyOf(Thread.getAllStackTraces().keySet());
    Renderer other = Renderer.builder().bundle(bundle).timeout(Duration.ofDays(1)).build();
    CompletableFuture<RenderException> spinning =
        CompletableFuture.supplyAsync(
            () ->
                catchThrowableOfType(
                    RenderException.class, () -> other.render(view("spins").build())));
    await().atMost(PATIENCE).until(() -> other.stats().running() == 1);
    other.close();
    assertThat(spinning.join().kind()).isEqualTo(Kind.CANCELLED);
    assertThatThrownBy(() -> other.render(view("text").build()))
        .hasMessage("The renderer was closed.");
    await()
        .atMost(PATIENCE)
        .until(
            () ->
                Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(t -> t.getName().startsWith("babel-bridge") && !before.contains(t)));
  }
}
