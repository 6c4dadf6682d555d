package dev.babelbridge.inertia;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One batch of a list for Inertia's {@code <InfiniteScroll>}. The page gets {@code {data: [...]}}.
 *
 * @param <T> the type of an item
 * @param data the items
 * @param parameter the query parameter that names a batch, such as {@code page}
 * @param previous the number or cursor of the batch before, if there is one
 * @param current this batch's number or cursor
 * @param next the number or cursor of the batch after, if there is one
 */
public record Scroll<T>(
    List<T> data,
    String parameter,
    @Nullable Object previous,
    @Nullable Object current,
    @Nullable Object next)
    implements Iterable<T> {

  @Override
  public Iterator<T> iterator() {
    return data.iterator();
  }
}
