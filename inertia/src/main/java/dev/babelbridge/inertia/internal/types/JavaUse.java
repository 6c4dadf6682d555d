package dev.babelbridge.inertia.internal.types;

import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A type as it is used at one place, with its arguments filled in. Jackson's own model of types
 * drops the annotations that say which of them may be null.
 *
 * @param arguments an array's one argument is its element
 * @param variable the name of the type variable that this is, if it stays one
 */
record JavaUse(Class<?> raw, List<JavaUse> arguments, boolean nullable, @Nullable String variable) {
  static final JavaUse ANY = new JavaUse(Object.class, List.of(), false, null);

  /** A class with its own type variables as its arguments. */
  static JavaUse declared(Class<?> type) {
    List<JavaUse> variables = new ArrayList<>();
    for (TypeVariable<?> variable : type.getTypeParameters()) {
      variables.add(new JavaUse(Object.class, List.of(), false, variable.getName()));
    }
    return new JavaUse(type, variables, false, null);
  }

  JavaUse withNullable(boolean mayBeNull) {
    return new JavaUse(raw, arguments, mayBeNull, variable);
  }

  JavaUse argument(int index) {
    return index < arguments.size() ? arguments.get(index) : ANY;
  }

  /** The same type, seen as one of its supertypes. */
  JavaUse as(Class<?> parent) {
    if (raw == parent) {
      return this;
    }
    List<AnnotatedType> parents = new ArrayList<>(List.of(raw.getAnnotatedInterfaces()));
    if (raw.getAnnotatedSuperclass() != null) {
      parents.add(raw.getAnnotatedSuperclass());
    }
    return parents.stream()
        .map(this::member)
        .filter(use -> parent.isAssignableFrom(use.raw))
        .findFirst()
        .map(use -> use.as(parent))
        .orElse(ANY);
  }

  /** A type that is written inside this one's class. */
  JavaUse member(AnnotatedType type) {
    Map<String, JavaUse> bound = new HashMap<>();
    TypeVariable<?>[] variables = raw.getTypeParameters();
    for (int i = 0; i < variables.length; i++) {
      bound.put(variables[i].getName(), argument(i));
    }
    return resolve(type, bound);
  }

  private static JavaUse resolve(AnnotatedType type, Map<String, JavaUse> bound) {
    boolean nullable = Nullness.saysNullable(type);
    if (type instanceof AnnotatedArrayType array) {
      JavaUse element = resolve(array.getAnnotatedGenericComponentType(), bound);
      return new JavaUse(element.raw.arrayType(), List.of(element), nullable, null);
    }
    if (type instanceof AnnotatedWildcardType wildcard) {
      AnnotatedType[] bounds = wildcard.getAnnotatedUpperBounds();
      return bounds.length == 0 ? ANY : resolve(bounds[0], bound);
    }
    if (type.getType() instanceof TypeVariable<?> variable) {
      JavaUse value = bound.getOrDefault(variable.getName(), ANY);
      return value.withNullable(nullable || value.nullable);
    }
    if (type instanceof AnnotatedParameterizedType generic) {
      List<JavaUse> arguments = new ArrayList<>();
      for (AnnotatedType argument : generic.getAnnotatedActualTypeArguments()) {
        arguments.add(resolve(argument, bound));
      }
      Class<?> raw = (Class<?>) ((ParameterizedType) type.getType()).getRawType();
      return new JavaUse(raw, arguments, nullable, null);
    }
    return new JavaUse((Class<?>) type.getType(), List.of(), nullable, null);
  }
}
