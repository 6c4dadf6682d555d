package dev.babelbridge.build;

import dev.babelbridge.MediaAsset;
import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Output;
import dev.babelbridge.internal.files.Outputs;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A folder that is served at the URL "/", and gets each media file at its URL. Thread-safe. */
public final class MediaFolder {
  private final Path root;
  private final Outputs outputs;

  /** The folder need not exist. */
  public MediaFolder(Path root) {
    this.root = root.toAbsolutePath().normalize();
    this.outputs = new Workspace(this.root, Map.of(), List.of()).outputs();
  }

  /**
   * Copies a file to its {@link MediaAsset#servedPath}, unless an identical one is there.
   *
   * @return the copy; empty if the source itself lies there, and so is no output
   * @throws IOException also if this object has given the path to a file with other content
   */
  public Optional<Path> place(MediaAsset asset) throws IOException {
    Path target = pathOf(asset);
    if (Disk.realPath(target).equals(Disk.realPath(asset.source()))) {
      return Optional.empty();
    }
    String[] digest = asset.digest().split(":", 2);
    outputs.place(
        new Output(asset.source(), new Digest(digest[0], digest[1], asset.size()), target));
    return Optional.of(target);
  }

  Path pathOf(MediaAsset asset) {
    return root.resolve(asset.servedPath().substring(1));
  }
}
