package dev.babelbridge.inertia;

import dev.babelbridge.ssr.Assets;
import dev.babelbridge.ssr.BundleException;
import dev.babelbridge.ssr.PageRequest;
import dev.babelbridge.ssr.Renderer;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers visits with the pages of a bundle that was made from a {@code pages} folder. A first
 * visit gets HTML. A later one gets JSON, for which no JavaScript runs. Safe from any number of
 * threads.
 *
 * <pre>{@code
 * Answer answer =
 *     inertia.outdated(visit).orElseGet(() -> inertia.answer(visit, new InertiaPage("Home", props)));
 * }</pre>
 */
public final class Inertia implements AutoCloseable {
  private static final Map<String, String> JSON_HEADERS =
      Map.of("Content-Type", Protocol.JSON, "X-Inertia", "true", "Vary", "X-Inertia");
  private static final Map<String, String> HTML_HEADERS =
      Map.of("Content-Type", "text/html;charset=UTF-8", "Vary", "X-Inertia");

  /**
   * A first visit that was to be rendered on the server.
   *
   * @param outcome {@code success} or {@code cached}; or else {@code loading}, {@code late}, or the
   *     kind of the {@code RenderException} in lower case
   * @param inBrowser whether the page was left to the browser
   */
  public record Render(String component, String outcome, boolean inBrowser, Duration time) {}

  private final Renderer renderer;
  private final Supplier<PropsJson> json;
  private final Consumer<Render> listener;
  private final ServerRendering server;
  private volatile @Nullable App app;

  private Inertia(Builder builder) {
    this.renderer = builder.renderer;
    this.json = builder.json;
    this.listener = builder.listener;
    this.server = new ServerRendering(renderer, builder.deadline, builder.strict);
  }

  /** Starts from the defaults. The renderer stays the caller's to close. */
  public static Builder builder(Renderer renderer) {
    return new Builder(renderer);
  }

  /** In dev mode the bundle changes, and may not build. The next render then shows why. */
  private App app() {
    App known = app;
    Assets assets;
    try {
      assets = renderer.assets();
    } catch (BundleException e) {
      if (known == null) {
        throw e;
      }
      return known;
    }
    if (known == null || !known.assets().equals(assets)) {
      known = App.of(assets);
      app = known;
    }
    return known;
  }

  /** The names of the pages. There are none if the app has its own {@code render}. */
  public Set<String> pages() {
    try {
      return Collections.unmodifiableSet(app().sources().keySet());
    } catch (BundleException neverBuilt) {
      return Set.of();
    }
  }

  /**
   * The page for a status: the first there is of {@code error/404}, {@code error/4xx}, {@code
   * error}.
   */
  public Optional<String> errorPage(int status) {
    return Stream.of("error/" + status, "error/" + status / 100 + "xx", "error")
        .filter(pages()::contains)
        .findFirst();
  }

  /**
   * The answer to a browser that runs another bundle's scripts, and has to load the page anew. Ask
   * before the controller runs, so that flash messages are still there for that load.
   */
  public Optional<Answer> outdated(Visit visit) {
    if (!visit.method().equals("GET") || !Protocol.isInertia(visit)) {
      return Optional.empty();
    }
    String version = app().assets().version();
    if (visit.header("X-Inertia-Version").orElse(version).equals(version)) {
      return Optional.empty();
    }
    Answer reload = Protocol.reload(visit);
    Map<String, String> headers = new HashMap<>(reload.headers());
    // By this the client knows not to reload for a request that it made in the background.
    headers.put("X-Inertia-Version", version);
    return Optional.of(new Answer(reload.status(), headers, ""));
  }

  /**
   * The page, as HTML or as JSON.
   *
   * @throws IllegalArgumentException if there is no such page, or a prop has no JSON form
   */
  public Answer answer(Visit visit, InertiaPage page) {
    App current = app();
    String source = current.sources().get(page.component);
    if (source == null) {
      throw new IllegalArgumentException(PageNames.missing(page.component, pages()));
    }
    String object = PageObject.write(page, visit, current.assets().version(), json.get());
    if (Protocol.isInertia(visit)) {
      return new Answer(200, JSON_HEADERS, object);
    }
    ServerRendering.Result result = page.ssr ? render(visit, page, object) : null;
    String text = result == null ? null : result.text();
    if (result != null && text != null && result.status() != 200) {
      // Dev mode's page about a failure.
      return new Answer(result.status(), HTML_HEADERS, text);
    }
    Markup markup = text == null ? Markup.withoutRendering(object) : Markup.parse(text, object);
    return new Answer(
        200,
        HTML_HEADERS,
        current.document().around(markup, current.links(source), visit.locale(), page.nonce));
  }

  private ServerRendering.Result render(Visit visit, InertiaPage page, String object) {
    PageRequest.Builder request =
        PageRequest.builder(visit.uri())
            .headers(visit.headers())
            .view(page.component)
            .locale(visit.locale())
            .propsJson(object);
    if (page.nonce != null) {
      // For the script that dev mode adds.
      request.nonce(page.nonce);
    }
    if (page.cacheKey != null) {
      String user = visit.user().map(name -> "user " + name).orElse("");
      request.cacheKey(PlainJson.write(List.of(page.cacheKey, user, visit.uri())) + object);
    }
    long start = System.nanoTime();
    ServerRendering.Result result = server.render(page.component, request.build());
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    listener.accept(new Render(page.component, result.outcome(), result.text() == null, time));
    return result;
  }

  /** Stops waiting for the renderer. From now on the browser renders every page. */
  @Override
  public void close() {
    server.close();
  }

  /** Collects the settings of an {@link Inertia}. Not thread-safe. */
  public static final class Builder {
    private final Renderer renderer;
    private Supplier<PropsJson> json = () -> Defaults.JSON;
    private Consumer<Render> listener = render -> {};
    private Duration deadline = Duration.ofSeconds(2);
    private boolean strict;

    private Builder(Renderer renderer) {
      this.renderer = Objects.requireNonNull(renderer);
    }

    /** Where the writer of props comes from. It is asked for each page. */
    public Builder json(Supplier<PropsJson> writer) {
      this.json = Objects.requireNonNull(writer);
      return this;
    }

    /** How long a visitor waits for a render before the browser does it: 2 seconds by default. */
    public Builder deadline(Duration time) {
      if (time.isNegative() || time.isZero()) {
        throw new IllegalArgumentException("The deadline must be positive, not " + time);
      }
      this.deadline = time;
      return this;
    }

    /** For development and tests: always waits for the render, and throws if it fails. */
    public Builder strict(boolean on) {
      this.strict = on;
      return this;
    }

    /** Hears of each first visit that was to be rendered on the server. */
    public Builder listener(Consumer<Render> listener) {
      this.listener = Objects.requireNonNull(listener);
      return this;
    }

    /** An adapter with the settings so far. */
    public Inertia build() {
      return new Inertia(this);
    }
  }

  private static final class Defaults {
    static final PropsJson JSON = PropsJson.builder().build();
  }
}
