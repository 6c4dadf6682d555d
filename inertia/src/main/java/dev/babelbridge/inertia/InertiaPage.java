package dev.babelbridge.inertia;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a controller wants shown, as an adapter collects it for {@link Inertia}. Not thread-safe.
 */
public final class InertiaPage {
  final String component;
  final Object props;
  @Nullable Class<?> jsonView;
  Map<String, ?> shared = Map.of();
  Map<String, ?> flash = Map.of();
  Map<String, List<String>> errors = Map.of();
  @Nullable String nonce;
  @Nullable String cacheKey;
  boolean ssr = true;
  boolean encryptHistory;
  boolean clearHistory;
  boolean preserveFragment;

  /**
   * A page with its own props.
   *
   * @param component its path in the {@code pages} folder, without the extension
   * @param props a map or a record
   */
  public InertiaPage(String component, Object props) {
    this.component = Objects.requireNonNull(component);
    this.props = Objects.requireNonNull(props);
  }

  /** The class of a {@code @JsonView} that applies to the page's own props. */
  public InertiaPage jsonView(@Nullable Class<?> view) {
    this.jsonView = view;
    return this;
  }

  /** The props that every page gets. */
  public InertiaPage shared(Map<String, ?> props) {
    this.shared = props;
    return this;
  }

  /** What the request before left for this page: both props and Inertia's {@code flash}. */
  public InertiaPage flash(Map<String, ?> values) {
    this.flash = values;
    return this;
  }

  /** A form's messages by field, with dots between the steps, as in {@code phones.0.number}. */
  public InertiaPage errors(Map<String, List<String>> messages) {
    this.errors = messages;
    return this;
  }

  /** The nonce of the response's Content Security Policy. */
  public InertiaPage nonce(@Nullable String nonce) {
    this.nonce = nonce;
    return this;
  }

  /**
   * Lets the renderer's page cache keep the markup. It is used again only for the same key, user,
   * locale, URL and props.
   */
  public InertiaPage cacheKey(@Nullable String key) {
    this.cacheKey = key;
    return this;
  }

  /** Whether a first visit is rendered on the server, as it is by default. */
  public InertiaPage ssr(boolean on) {
    this.ssr = on;
    return this;
  }

  /** Whether the browser encrypts the props that it keeps in its history. */
  public InertiaPage encryptHistory(boolean on) {
    this.encryptHistory = on;
    return this;
  }

  /** Whether the browser forgets the key of its encrypted history, as it should after a logout. */
  public InertiaPage clearHistory(boolean on) {
    this.clearHistory = on;
    return this;
  }

  /** Whether the fragment of the link that was followed is kept, although it was redirected. */
  public InertiaPage preserveFragment(boolean on) {
    this.preserveFragment = on;
    return this;
  }
}
