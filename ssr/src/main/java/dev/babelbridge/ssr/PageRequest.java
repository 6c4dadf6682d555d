package dev.babelbridge.ssr;

import dev.babelbridge.ssr.internal.props.PropsWriter;
import dev.babelbridge.ssr.internal.runtime.HttpMessage;
import dev.babelbridge.ssr.internal.runtime.RenderJob;
import dev.babelbridge.ssr.internal.runtime.Urls;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the app's {@code render} function is given. Immutable, except for the props' own state. */
public final class PageRequest {
  private final URI uri;
  private final String method;
  private final HttpMessage message;
  private final @Nullable String view;
  private final @Nullable Object props;
  private final @Nullable String propsJson;
  private final @Nullable Callable<byte[]> unreadBody;
  private final @Nullable String cacheKey;
  private final boolean propsInKey;
  private final @Nullable Duration timeout;
  private final @Nullable String nonce;
  private final @Nullable Locale locale;
  private final @Nullable Csrf csrf;
  private final @Nullable Map<String, String> errors;

  private record Csrf(String token, String headerName, String parameterName) {}

  private PageRequest(Builder builder) {
    this.uri = builder.uri;
    this.method = builder.method;
    this.message = new HttpMessage(builder.headers, builder.body);
    this.view = builder.view;
    this.props = builder.props;
    this.propsJson = builder.propsJson;
    this.unreadBody = builder.unreadBody;
    this.cacheKey = builder.cacheKey;
    this.propsInKey = builder.propsInKey;
    this.timeout = builder.timeout;
    this.nonce = builder.nonce;
    this.locale = builder.locale;
    this.csrf = builder.csrf;
    this.errors = builder.errors;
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

  /**
   * Starts a GET request for a URL as a client sent it. What browsers leave as it is in a path or
   * query but {@link URI} refuses, such as {@code |} or a lone {@code %}, is percent-encoded.
   *
   * @param url absolute, or a path with its query, which is taken to be on {@code http://localhost}
   * @throws IllegalArgumentException if its scheme or host is malformed. Answer that with 400.
   */
  public static Builder builder(String url) {
    return builder(Urls.parse(url.startsWith("/") ? "http://localhost" + url : url));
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

  boolean propsInKey() {
    return propsInKey;
  }

  @Nullable String propsJson() {
    return propsJson;
  }

  @Nullable Callable<byte[]> unreadBody() {
    return unreadBody;
  }

  @Nullable Duration timeout() {
    return timeout;
  }

  @Nullable String nonce() {
    return nonce;
  }

  /** The values that must not show in a page for anyone else. */
  List<String> secrets() {
    return Stream.of(nonce, csrf == null ? null : csrf.token()).filter(Objects::nonNull).toList();
  }

  /** All of {@link #visitorJson} but the secrets' values. */
  List<Object> visitorTraits() {
    return List.of(
        nonce != null, csrf != null, Optional.ofNullable(locale), Optional.ofNullable(errors));
  }

  String visitorJson() {
    Map<String, @Nullable Object> visitor = new LinkedHashMap<>();
    visitor.put("nonce", nonce);
    visitor.put("locale", locale == null ? null : locale.toLanguageTag());
    visitor.put("csrf", csrf);
    visitor.put("errors", errors);
    visitor.values().removeIf(Objects::isNull);
    return visitor.isEmpty() ? "{}" : PropsWriter.write(visitor);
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
    private @Nullable String propsJson;
    private @Nullable Callable<byte[]> unreadBody;
    private @Nullable String cacheKey;
    private boolean propsInKey;
    private @Nullable Duration timeout;
    private @Nullable String nonce;
    private @Nullable Locale locale;
    private @Nullable Csrf csrf;
    private @Nullable Map<String, String> errors;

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
      this.unreadBody = null;
      return this;
    }

    /**
     * A body that is read only if the app asks for it: once, and on a thread of its own, which is
     * interrupted when the render ends first. An exception makes the app's read reject, and is the
     * cause of the {@link RenderException} if the app does not catch that.
     */
    public Builder body(Callable<byte[]> reader) {
      this.body = new byte[0];
      this.unreadBody = Objects.requireNonNull(reader);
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
     * The page's data as JSON that is already written. It is still made safe for a script element.
     * It takes the place of {@link #props}, unless those are given too and the renderer has a
     * {@linkplain Renderer.Builder#propsWriter writer} of the application's own.
     */
    public Builder propsJson(String json) {
      this.propsJson = Objects.requireNonNull(json);
      return this;
    }

    /**
     * The nonce of the response's Content Security Policy, for the page's scripts and styles. A
     * page that reads or shows it is not cached.
     */
    public Builder nonce(String nonce) {
      this.nonce = Objects.requireNonNull(nonce);
      return this;
    }

    /** The visitor's locale, which the app gets as a language tag such as {@code de-CH}. */
    public Builder locale(Locale locale) {
      this.locale = Objects.requireNonNull(locale);
      return this;
    }

    /**
     * The visitor's CSRF token, with the names under which the server expects it back. A page that
     * reads or shows it is not cached.
     */
    public Builder csrf(String token, String headerName, String parameterName) {
      this.csrf =
          new Csrf(
              Objects.requireNonNull(token),
              Objects.requireNonNull(headerName),
              Objects.requireNonNull(parameterName));
      return this;
    }

    /** A form's validation messages, by the name of the field. Their order is kept. */
    public Builder errors(Map<String, String> messages) {
      this.errors = new LinkedHashMap<>(messages);
      return this;
    }

    /**
     * Lets the {@linkplain Renderer.Builder#pageCache page cache} answer. Requests with equal keys
     * get the same page, so the key must name all that the page depends on.
     */
    public Builder cacheKey(String key) {
      this.cacheKey = Objects.requireNonNull(key);
      this.propsInKey = false;
      return this;
    }

    /**
     * Like {@link #cacheKey}, but a kept page is served only for the same view and the same props.
     * The key must name the rest, such as the URL and the user.
     */
    public Builder cacheKeyWithProps(String key) {
      this.cacheKey = Objects.requireNonNull(key);
      this.propsInKey = true;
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
