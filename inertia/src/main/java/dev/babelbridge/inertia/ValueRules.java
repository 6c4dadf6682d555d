package dev.babelbridge.inertia;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The types that a JSON library must not write in its own way. */
record ValueRules(
    Map<Class<?>, Function<Object, ?>> conversions,
    Map<Class<?>, Function<Object, Scroll<?>>> batches,
    List<Secret> secrets,
    List<Class<?>> refused) {

  record Secret(Class<?> type, String property, Function<Object, @Nullable Object> text) {
    boolean isMember(String name) {
      return name.equals(property) || name.equalsIgnoreCase("get" + property);
    }
  }

  /** Whether the library writes a placeholder, which {@link PropsPass} fills or drops. */
  boolean isReplaced(Class<?> type) {
    return type == Prop.class
        || isFuture(type)
        || isFunction(type)
        || isRefused(type)
        || find(conversions, type).isPresent();
  }

  static boolean isFuture(Class<?> type) {
    return Future.class.isAssignableFrom(type) || CompletionStage.class.isAssignableFrom(type);
  }

  /** Spring Data's {@code Page} is a supplier too, and so are some records and enums. */
  static boolean isFunction(Class<?> type) {
    return (Supplier.class.isAssignableFrom(type) || Callable.class.isAssignableFrom(type))
        && !Iterable.class.isAssignableFrom(type)
        && !Record.class.isAssignableFrom(type)
        && !Enum.class.isAssignableFrom(type);
  }

  boolean isRefused(Class<?> type) {
    return (type.isSynthetic() && type.getName().contains("$$Lambda") && isOpaque(type))
        || refused.stream().anyMatch(parent -> parent.isAssignableFrom(type));
  }

  /** A lambda can also be the one getter of an interface. */
  private static boolean isOpaque(Class<?> lambda) {
    return !isFunction(lambda)
        && !Iterable.class.isAssignableFrom(lambda)
        && List.of(lambda.getDeclaredMethods()).stream()
            .noneMatch(method -> method.getName().matches("(get|is)[A-Z].*"));
  }

  List<Secret> secretsOf(Class<?> type) {
    return secrets.stream().filter(secret -> secret.type().isAssignableFrom(type)).toList();
  }

  static <F> Optional<F> find(Map<Class<?>, F> byType, Class<?> type) {
    return byType.entrySet().stream()
        .filter(entry -> entry.getKey().isAssignableFrom(type))
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
