package dev.babelbridge.inertia;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a JSON library met while it wrote one page's props, and left for {@link PropsPass}. */
final class Draft {
  /** No placeholder leaves the server, so no visitor can type one. */
  private static final String MARK = UUID.randomUUID().toString();

  private final List<Object> replaced = new ArrayList<>();
  private final Set<String> secretTexts = new HashSet<>();
  private final Set<String> secretNames = new HashSet<>();

  /** The string to write in place of a value. */
  String placeholder(Object value) {
    replaced.add(value);
    return MARK + (replaced.size() - 1);
  }

  /** The value that a string stands for, if it is a placeholder. */
  @Nullable Object replacedBy(String text) {
    return text.startsWith(MARK)
        ? replaced.get(Integer.parseInt(text.substring(MARK.length())))
        : null;
  }

  void noteSecrets(Object owner, List<ValueRules.Secret> secrets) {
    for (ValueRules.Secret secret : secrets) {
      if (secret.text().apply(owner) instanceof CharSequence text && !text.isEmpty()) {
        secretTexts.add(text.toString());
      }
    }
  }

  void noteSecretName(String name) {
    secretNames.add(name);
  }

  boolean isSecretText(String text) {
    return secretTexts.contains(text);
  }

  boolean isSecretName(String name) {
    return secretNames.contains(name);
  }

  /** Whether the library's JSON can be sent as it is. */
  boolean isEmpty() {
    return replaced.isEmpty() && secretTexts.isEmpty() && secretNames.isEmpty();
  }
}
