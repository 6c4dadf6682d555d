package dev.babelbridge.inertia;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A library such as Gson, which has no hooks here: only maps and collections can be looked into.
 */
record OtherLibrary(Function<Object, String> toJson, ValueRules rules) implements JsonLibrary {
  @Override
  public String write(Object value, @Nullable Class<?> view, Draft draft) {
    rules.secrets().forEach(secret -> draft.noteSecretName(secret.property()));
    try {
      Object prepared = prepare(value, draft);
      // A framework's converter may take a lone string for JSON that is already written.
      return prepared == null || prepared instanceof String
          ? PlainJson.write(prepared)
          : toJson.apply(prepared);
    } catch (RuntimeException e) {
      throw new Unwritable(List.of(), e.getMessage(), e);
    }
  }

  private @Nullable Object prepare(@Nullable Object value, Draft draft) {
    if (value == null) {
      return null;
    }
    if (rules.isReplaced(value.getClass())) {
      return draft.placeholder(value);
    }
    if (value instanceof Optional<?> optional) {
      return prepare(optional.orElse(null), draft);
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((name, member) -> copy.put(name, prepare(member, draft)));
      return copy;
    }
    if (value instanceof Collection<?> items) {
      List<@Nullable Object> copy = new ArrayList<>();
      items.forEach(item -> copy.add(prepare(item, draft)));
      return copy;
    }
    draft.noteSecrets(value, rules.secretsOf(value.getClass()));
    return value;
  }
}
