package dev.babelbridge.ssr;

import dev.babelbridge.ssr.internal.runtime.HttpMessage;
import dev.babelbridge.ssr.internal.runtime.RenderJob;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the app's {@code render} function is given. Immutable, except for the props' own state. */
public final class PageRequest {
  private final URI uri;
  private final String method;
  private final HttpMessage message;
  private final @Nullable String view;
  private final @Nullable Object props;
  private final @Nullable String cacheKey;
  private final @Nullable Duration timeout;

  private PageRequest(Builder builder) {
    this.uri = builder.uri;
    this.method = builder.method;
    this.message = new HttpMessage(builder.headers, builder.body);
    this.view = builder.view;
    this.props = builder.props;
    this.cacheKey = builder.cacheKey;
    this.timeout = builder.timeout;
  }

  /**
   * Starts a GET request.
   *
   * @param uri the page's URL as the browser has it. A bare path is taken to be on {@code
   *     http://localhost}.
   */
  public static Builder builder(URI uri) {
    if (uri.isAbsolute()) {
      return new Builder(uri);
    }
    String path = uri.toString();
    return new Builder(URI.create("http://localhost" + (path.startsWith("/") ? "" : "/") + path));
  }

  /** The absolute URL. */
  public URI uri() {
    return uri;
  }

  /** The HTTP method. */
  public String method() {
    return method;
  }

  /** The headers, by name in any letter case. */
  public Map<String, List<String>> headers() {
    return message.headers();
  }

  /** The name of the view. */
  public Optional<String> view() {
    return Optional.ofNullable(view);
  }

  @Nullable Object props() {
    return props;
  }

  @Nullable String cacheKey() {
    return cacheKey;
  }

  @Nullable Duration timeout() {
    return timeout;
  }

  RenderJob.Request forJob() {
    return new RenderJob.Request(method, uri.toString(), message);
  }

  /** Collects the parts of a {@link PageRequest}. Not thread-safe. */
  public static final class Builder {
    private final URI uri;
    private final Map<String, List<String>> headers = HttpMessage.newHeaders();
    private String method = "GET";
    private byte[] body = new byte[0];
    private @Nullable String view;
    private @Nullable Object props;
    private @Nullable String cacheKey;
    private @Nullable Duration timeout;

    private Builder(URI uri) {
      this.uri = uri;
    }

    /** The HTTP method: {@code GET} by default. */
    public Builder method(String method) {
      if (!HttpMessage.isToken(method)) {
        throw new IllegalArgumentException("An HTTP method must be one word of ASCII");
      }
      this.method = method;
      return this;
    }

    /**
     * Adds a header.
     *
     * @throws IllegalArgumentException if its value has a line break, or its name is not valid
     */
    public Builder header(String name, String value) {
      HttpMessage.add(headers, name, value);
      return this;
    }

    /** Adds headers, as {@link #header} does. */
    public Builder headers(Map<String, List<String>> headers) {
      headers.forEach((name, values) -> values.forEach(value -> header(name, value)));
      return this;
    }

    /** The request's body. */
    public Builder body(byte[] body) {
      this.body = body.clone();
      return this;
    }

    /** A name by which the app can choose what to show. */
    public Builder view(String name) {
      this.view = Objects.requireNonNull(name);
      return this;
    }

    /**
     * The page's data: records, beans, maps, lists, and {@code java.time} values, which become ISO
     * text. Without any, the app gets an empty object.
     */
    public Builder props(@Nullable Object props) {
      this.props = props;
      return this;
    }

    /**
     * Lets the {@linkplain Renderer.Builder#pageCache page cache} answer. Requests with equal keys
     * get the same page, so the key must name all that the page depends on.
     */
    public Builder cacheKey(String key) {
      this.cacheKey = Objects.requireNonNull(key);
      return this;
    }

    /** This render's deadline, in place of the renderer's. */
    public Builder timeout(Duration timeout) {
      this.timeout = Renderer.positive(timeout, "timeout");
      return this;
    }

    /** A request with the parts so far. */
    public PageRequest build() {
      return new PageRequest(this);
    }
  }
}
