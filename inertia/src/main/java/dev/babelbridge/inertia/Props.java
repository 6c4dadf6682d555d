package dev.babelbridge.inertia;

import dev.babelbridge.inertia.Prop.Loading;
import dev.babelbridge.inertia.Prop.Merging;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes the props that are not simply sent with each visit. They may lie at any depth, in maps and
 * in records. A supplier is called only if its prop is sent.
 */
public final class Props {
  private Props() {}

  /** Left out of a visit. The browser asks for it once the page shows. */
  public static <T extends @Nullable Object> Prop<T> deferred(Supplier<? extends T> value) {
    return new Prop<T>(value, Loading.EAGER, Merging.NONE).deferred();
  }

  /** Sent only in a partial reload that asks for it. */
  public static <T extends @Nullable Object> Prop<T> optional(Supplier<? extends T> value) {
    return new Prop<>(value, Loading.OPTIONAL, Merging.NONE);
  }

  /** Sent even in a partial reload that does not ask for it. */
  public static <T extends @Nullable Object> Prop<T> always(Supplier<? extends T> value) {
    return new Prop<>(value, Loading.ALWAYS, Merging.NONE);
  }

  /** As {@link #always(Supplier)}, for a value that is at hand. */
  public static <T extends @Nullable Object> Prop<T> always(T value) {
    return new Prop<>(() -> value, Loading.ALWAYS, Merging.NONE);
  }

  /** In a partial reload, appended to what the page has. */
  public static <T extends @Nullable Object> Prop<T> merge(Supplier<? extends T> value) {
    return new Prop<>(value, Loading.EAGER, Merging.APPEND);
  }

  /** As {@link #merge(Supplier)}, for a value that is at hand. */
  public static <T extends @Nullable Object> Prop<T> merge(T value) {
    return new Prop<>(() -> value, Loading.EAGER, Merging.APPEND);
  }

  /** Sent once. The browser keeps it for the following pages that have it too. */
  public static <T extends @Nullable Object> Prop<T> once(Supplier<? extends T> value) {
    return new Prop<T>(value, Loading.EAGER, Merging.NONE).once();
  }

  /**
   * A batch of a list for {@code <InfiniteScroll>}.
   *
   * @param batch a {@link Scroll}, or in Spring a {@code Page} or {@code Slice}
   */
  public static <T> Prop<Scroll<T>> scroll(Iterable<T> batch) {
    return new Prop<>(() -> batch, Loading.EAGER, Merging.SCROLL);
  }

  /** As {@link #scroll(Iterable)}, for a batch that is loaded only if it is sent. */
  public static <T> Prop<Scroll<T>> scroll(Supplier<? extends Iterable<T>> batch) {
    return new Prop<>(batch, Loading.EAGER, Merging.SCROLL);
  }
}
