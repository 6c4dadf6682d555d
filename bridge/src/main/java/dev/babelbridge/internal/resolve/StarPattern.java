package dev.babelbridge.internal.resolve;

import java.util.Optional;

/** A key with one {@code *}, as in a package's {@code exports} and a tsconfig's {@code paths}. */
public final class StarPattern {
  private StarPattern() {}

  /** The part of the text that the star covers, if the key has one star and the rest fits. */
  public static Optional<String> match(String key, String text) {
    int star = key.indexOf('*');
    int after = key.length() - star - 1;
    boolean fits =
        star >= 0
            && star == key.lastIndexOf('*')
            && text.length() >= star + after
            && text.startsWith(key.substring(0, star))
            && text.endsWith(key.substring(star + 1));
    return fits ? Optional.of(text.substring(star, text.length() - after)) : Optional.empty();
  }
}
