package dev.babelbridge.internal.asset;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.babelbridge.internal.cache.CopyStore;
import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.media.MediaException;
import dev.babelbridge.media.MediaInfo;
import dev.babelbridge.media.MediaProbe;
import java.io.IOException;
import java.nio.file.Path;

/** What all transforms of one {@code Babel} know of its media: each content is probed once. */
public final class Assets {
  private static final int MAX_FILES = 20_000;

  private final Cache<Digest, MediaInfo> probed =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(MAX_FILES).build();
  private final ResizeProgress progress = new ResizeProgress();
  private final CopyMaker copyMaker;

  public Assets(CopyStore copies) {
    this.copyMaker = new CopyMaker(copies, progress);
  }

  /** One version of a file. */
  record Measured(Path file, Digest digest, MediaInfo info) {
    /** The bytes of this very version. */
    byte[] read(Reads reads) throws IOException {
      byte[] bytes = reads.read(file);
      if (!Digest.of(bytes, digest.algorithm()).equals(digest)) {
        throw changed(file);
      }
      return bytes;
    }

    /** The hex digest of this very version, by any algorithm. */
    String hex(Reads reads, String algorithm) throws IOException {
      if (algorithm.equals(digest.algorithm())) {
        return digest.hex();
      }
      String hex = reads.workspace().digests().of(file, algorithm).hex();
      if (!reads.workspace().digests().matches(file, digest)) {
        throw changed(file);
      }
      return hex;
    }
  }

  /** The host object for one transform. */
  public MediaHost open(Reads reads) {
    return new MediaHost(this, reads);
  }

  public ResizeProgress progress() {
    return progress;
  }

  CopyMaker copyMaker() {
    return copyMaker;
  }

  Measured measure(Reads reads, Path file, String algorithm) throws IOException {
    Digest digest = reads.digest(file, algorithm);
    return new Measured(file, digest, probed.get(digest, key -> probe(reads, file, digest)));
  }

  private static MediaInfo probe(Reads reads, Path file, Digest digest) {
    MediaInfo info;
    try {
      info = MediaProbe.probe(file);
    } catch (MediaException e) {
      throw new ImportException(file + ": " + e.reason());
    }
    if (!reads.workspace().digests().matches(file, digest)) {
      throw changed(file);
    }
    return info;
  }

  private static ImportException changed(Path file) {
    return new ImportException(file + " changed while it was being read. Compile again");
  }
}
