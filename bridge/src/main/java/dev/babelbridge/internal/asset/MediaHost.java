package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.json.Fields;
import java.util.List;

/** What the media plugin calls during one transform. */
public final class MediaHost {
  /** The media that the transform referred to, as JSON objects. */
  public List<Fields> used() {
    return List.of();
  }
}
