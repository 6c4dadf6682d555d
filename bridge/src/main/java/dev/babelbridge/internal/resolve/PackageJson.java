package dev.babelbridge.internal.resolve;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The package.json in a folder. As on Node, a field of the wrong type counts as absent. */
record PackageJson(Path folder, Map<?, ?> fields) {
  Path file() {
    return folder.resolve("package.json");
  }

  Optional<String> text(String field) {
    return fields.get(field) instanceof String text && !text.isEmpty()
        ? Optional.of(text)
        : Optional.empty();
  }

  @Nullable Object exports() {
    return fields.get("exports");
  }

  @Nullable Object imports() {
    return fields.get("imports");
  }
}
