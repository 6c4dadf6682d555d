package dev.babelbridge.inertia;

import java.util.Map;

/**
 * Props that every page gets, error pages too. A page's own prop of the same name wins.
 *
 * <pre>{@code
 * SharedProps shared = request -> Map.of("user", request.user(), "locale", request.locale());
 * }</pre>
 */
@FunctionalInterface
public interface SharedProps {
  /** The props for one request. A costly value belongs in a {@code Supplier} or a {@link Prop}. */
  Map<String, ?> get(Visit request);
}
