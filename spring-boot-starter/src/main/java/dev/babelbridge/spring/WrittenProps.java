package dev.babelbridge.spring;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A model with its JSON. The starter's writer takes the JSON. A writer that the application gave
 * its own renderer sees only the model.
 */
final class WrittenProps extends LinkedHashMap<Object, Object> {
  final String json;

  WrittenProps(Map<?, ?> model, String json) {
    super(model);
    this.json = json;
  }
}
