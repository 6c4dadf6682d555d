package dev.babelbridge.inertia.internal.types;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The TypeScript for a use of a type. The application's own classes are referred to by name. */
final class References {
  private static final String SPRING_DATA = "org.springframework.data.";

  /** What is sent in their place is their value. */
  private static final List<Class<?>> HOLDERS =
      List.of(
          Future.class,
          CompletionStage.class,
          AtomicReference.class,
          Supplier.class,
          Callable.class);

  private final JsonSettings settings;
  private final Wrappers wrappers;
  private final Function<Class<?>, String> names;

  References(JsonSettings settings, Wrappers wrappers, Function<Class<?>, String> names) {
    this.settings = settings;
    this.wrappers = wrappers;
    this.names = names;
  }

  String of(JavaUse use, @Nullable JsonFormat format) {
    String type = present(use, format);
    return use.nullable() ? orNull(type) : type;
  }

  static String orNull(String type) {
    return type.equals("unknown") || type.endsWith(" | null") ? type : type + " | null";
  }

  private String present(JavaUse use, @Nullable JsonFormat format) {
    Class<?> raw = use.raw();
    String known = use.variable() == null ? Scalars.of(raw, format, settings) : use.variable();
    known = known == null ? ofSpring(use) : known;
    if (known != null) {
      return known;
    }
    if (raw == Optional.class) {
      return orNull(of(use.argument(0), format));
    }
    if (raw == wrappers.prop()) {
      return of(use.argument(0), format);
    }
    if (raw == wrappers.scroll()) {
      return "{ data: " + list(use.argument(0), format) + " }";
    }
    if (raw.isArray()) {
      return list(use.argument(0), format);
    }
    if (Map.class.isAssignableFrom(raw)) {
      JavaUse map = use.as(Map.class);
      String value = of(map.argument(1), format);
      return map.argument(0).raw().isEnum()
          ? "Partial<Record<" + names.apply(map.argument(0).raw()) + ", " + value + ">>"
          : "Record<string, " + value + ">";
    }
    if (Collection.class.isAssignableFrom(raw) || raw == Iterable.class) {
      return list(use.as(Iterable.class).argument(0), format);
    }
    if (raw == Stream.class) {
      return list(use.argument(0), format);
    }
    if (raw == Map.Entry.class) {
      return "Record<string, " + of(use.argument(1), format) + ">";
    }
    boolean data = raw.isRecord() || raw.isEnum() || Iterable.class.isAssignableFrom(raw);
    for (Class<?> holder : HOLDERS) {
      if (!data && holder.isAssignableFrom(raw)) {
        return of(use.as(holder).argument(0), format);
      }
    }
    if (!raw.isEnum() && raw.getName().matches("(java|tools\\.jackson|com\\.fasterxml)\\..*")) {
      return "unknown";
    }
    StringJoiner arguments = new StringJoiner(", ", "<", ">").setEmptyValue("");
    for (int i = 0; i < raw.getTypeParameters().length; i++) {
      arguments.add(of(use.argument(i), null));
    }
    return names.apply(raw) + arguments;
  }

  private String list(JavaUse item, @Nullable JsonFormat format) {
    String type = of(item, format);
    return (type.contains(" | ") ? "(" + type + ")" : type) + "[]";
  }

  private @Nullable String ofSpring(JavaUse use) {
    String name = use.raw().getName();
    if (name.equals("org.springframework.web.multipart.MultipartFile")
        || name.equals("jakarta.servlet.http.Part")) {
      return "{ name: string; size: number }";
    }
    boolean page = name.equals(SPRING_DATA + "domain.Page");
    if (name.equals(SPRING_DATA + "web.PagedModel") || (page && settings.pagesAsModels())) {
      return "{ content: %s; page: { %s } }"
          .formatted(
              list(use.argument(0), null), counts("size", "number", "totalElements", "totalPages"));
    }
    if (page || name.equals(SPRING_DATA + "domain.Slice")) {
      return "{ content: %s; %s; first: boolean; last: boolean; empty: boolean }"
          .formatted(
              list(use.argument(0), null),
              page
                  ? counts("size", "number", "numberOfElements", "totalElements", "totalPages")
                  : counts("size", "number", "numberOfElements"));
    }
    return null;
  }

  private String counts(String... properties) {
    StringJoiner members = new StringJoiner("; ");
    for (String property : properties) {
      members.add(Shapes.key(settings.rename(property)) + ": number");
    }
    return members.toString();
  }
}
