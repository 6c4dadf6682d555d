package dev.babelbridge.internal.files;

import java.nio.file.Path;

/** A file that a transform leaves behind: a copy of {@code source}, which has this digest. */
public record Output(Path source, Digest digest, Path target) {
  /** The folder in which resized images are kept, each in a subfolder. */
  public static final String COPIES_FOLDER = "resized-images";

  /**
   * Whether a source is a resized image. An edit to its original or its options gives another such
   * source for the same target, which is no clash: a clash shows between the originals.
   */
  public static boolean isResized(Path source) {
    int names = source.getNameCount();
    return names >= 3
        && source.getName(names - 3).toString().equals(COPIES_FOLDER)
        && source.getName(names - 1).toString().matches("[0-9a-f]{62}\\.entry");
  }
}
