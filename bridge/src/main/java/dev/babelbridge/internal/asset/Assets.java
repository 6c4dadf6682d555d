package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Reads;

/** What all transforms of one {@code Babel} know of its media. */
public final class Assets {
  /** The host object for one transform. */
  public MediaHost open(Reads reads) {
    return new MediaHost();
  }
}
