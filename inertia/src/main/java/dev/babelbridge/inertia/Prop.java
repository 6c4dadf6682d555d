package dev.babelbridge.inertia;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A prop with rules for when it is sent, from {@link Props}. Immutable: each method gives a copy,
 * so rules combine, as in {@code Props.deferred(feed::load).merge().matchOn("id")}.
 *
 * @param <T> what the page gets
 */
public final class Prop<T extends @Nullable Object> {
  enum Loading {
    EAGER,
    DEFERRED,
    OPTIONAL,
    ALWAYS
  }

  enum Merging {
    NONE,
    APPEND,
    PREPEND,
    DEEP,
    SCROLL
  }

  /** Written only while a copy is being made. */
  static final class Rules {
    Loading loading = Loading.EAGER;
    Merging merging = Merging.NONE;
    String group = "default";
    boolean rescued;
    List<String> mergePaths = List.of();
    List<String> matchOn = List.of();
    boolean once;
    boolean fresh;
    @Nullable String key;
    @Nullable Duration lifetime;
  }

  final Supplier<? extends @Nullable Object> value;
  final Rules rules = new Rules();

  Prop(Supplier<? extends @Nullable Object> value, Loading loading, Merging merging) {
    this.value = Objects.requireNonNull(value);
    rules.loading = loading;
    rules.merging = merging;
  }

  private Prop(Prop<T> from, Consumer<Rules> change) {
    this(from.value, from.rules.loading, from.rules.merging);
    rules.group = from.rules.group;
    rules.rescued = from.rules.rescued;
    rules.mergePaths = from.rules.mergePaths;
    rules.matchOn = from.rules.matchOn;
    rules.once = from.rules.once;
    rules.fresh = from.rules.fresh;
    rules.key = from.rules.key;
    rules.lifetime = from.rules.lifetime;
    change.accept(rules);
  }

  /** Left out of a visit. The browser asks for it once the page shows. */
  public Prop<T> deferred() {
    return new Prop<>(this, next -> next.loading = Loading.DEFERRED);
  }

  /** Deferred, in a group. The browser makes one request for each group, all at once. */
  public Prop<T> group(String name) {
    return new Prop<>(deferred(), next -> next.group = name);
  }

  /** If it fails, that is logged, and {@code <Deferred>} shows its {@code rescue} content. */
  public Prop<T> rescue() {
    return new Prop<>(this, next -> next.rescued = true);
  }

  /** In a partial reload, appended to what the page has: as a whole, or only at these paths. */
  public Prop<T> merge(String... paths) {
    return merging(Merging.APPEND, paths);
  }

  /** As {@link #merge}, but put in front. */
  public Prop<T> prepend(String... paths) {
    return merging(Merging.PREPEND, paths);
  }

  /** In a partial reload, merged with what the page has at every depth. */
  public Prop<T> deepMerge() {
    return merging(Merging.DEEP);
  }

  private Prop<T> merging(Merging merging, String... paths) {
    if (rules.merging == Merging.SCROLL) {
      throw new IllegalStateException("A scroll prop is merged as the browser asks");
    }
    return new Prop<>(
        this,
        next -> {
          next.merging = merging;
          next.mergePaths = List.of(paths);
        });
  }

  /** While merging, an item replaces the one with the same value here, such as {@code data.id}. */
  public Prop<T> matchOn(String... paths) {
    return new Prop<>(this, next -> next.matchOn = List.of(paths));
  }

  /** Sent once. The browser keeps it for the following pages that have it too. */
  public Prop<T> once() {
    return new Prop<>(this, next -> next.once = true);
  }

  /** Sent once, and kept under a key in place of its name. Another key gets it sent again. */
  public Prop<T> as(String key) {
    if (key.isBlank() || key.contains(",")) {
      throw new IllegalArgumentException("A once prop's key must be a text without a comma");
    }
    return new Prop<>(once(), next -> next.key = key);
  }

  /** Sent once, and again after this time. */
  public Prop<T> expiresIn(Duration lifetime) {
    return new Prop<>(once(), next -> next.lifetime = lifetime);
  }

  /** Sends a once prop although the browser has it, if the condition holds. */
  public Prop<T> fresh(boolean condition) {
    return new Prop<>(this, next -> next.fresh = condition);
  }
}
