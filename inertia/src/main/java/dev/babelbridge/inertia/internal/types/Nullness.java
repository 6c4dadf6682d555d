package dev.babelbridge.inertia.internal.types;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.stream.Stream;

/** Reads JSpecify's annotations, and those of the same names from other libraries. */
final class Nullness {
  private Nullness() {}

  /** Whether a class lies in the scope of {@code @NullMarked}. */
  static boolean isMarked(Class<?> type) {
    for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
      if (has(outer, "NullMarked", "NullUnmarked")) {
        return has(outer, "NullMarked");
      }
    }
    Package own = type.getPackage();
    return (own != null && has(own, "NullMarked", "NullUnmarked"))
        ? has(own, "NullMarked")
        : has(type.getModule(), "NullMarked");
  }

  static boolean saysNullable(AnnotatedElement place) {
    return has(place, "Nullable", "CheckForNull");
  }

  /** Bean Validation's {@code @NotNull} is a wish, and a form with errors does not meet it. */
  static boolean saysNonNull(AnnotatedElement place) {
    return has(place, "NonNull", "Nonnull");
  }

  private static boolean has(AnnotatedElement place, String... names) {
    return Stream.of(place.getAnnotations())
        .map(Annotation::annotationType)
        .anyMatch(type -> List.of(names).contains(type.getSimpleName()));
  }
}
