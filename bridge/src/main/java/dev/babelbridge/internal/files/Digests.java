package dev.babelbridge.internal.files;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The digests of files. A file is hashed once for as long as its stamp stays the same. */
public final class Digests {
  private static final int MAX_FILES = 20_000;

  private final Cache<Key, Known> known =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(MAX_FILES).build();
  private final PathLocks locks = new PathLocks();

  private record Key(Path file, String algorithm) {}

  /** A digest, and the stamp that vouches for it. */
  public record Known(Path file, Stamp stamp, Digest digest) {}

  Digests() {}

  /** The digest of the file as it is now. */
  public Digest of(Path file, String algorithm) throws IOException {
    Optional<Known> quick = current(file, algorithm);
    if (quick.isPresent()) {
      return quick.get().digest();
    }
    return locks.with(
        file,
        () -> {
          Optional<Known> meanwhile = current(file, algorithm);
          if (meanwhile.isPresent()) {
            return meanwhile.get().digest();
          }
          Stamp stamp = Stamp.of(file);
          boolean settled = stamp.settled();
          Digest digest = Digest.of(file, algorithm);
          if (settled) {
            learn(new Known(file, stamp, digest));
          }
          return digest;
        });
  }

  /** Whether the file is there, with this content. */
  public boolean matches(Path file, Digest digest) {
    try {
      return Stamp.of(file).size() == digest.size() && of(file, digest.algorithm()).equals(digest);
    } catch (IOException e) {
      return false;
    }
  }

  /** What is known of the file as it is now, without reading it. */
  public Optional<Known> current(Path file, String algorithm) {
    Known found = known.getIfPresent(new Key(file, algorithm));
    return found != null && found.stamp().equals(Stamp.find(file))
        ? Optional.of(found)
        : Optional.empty();
  }

  /** Takes over what an earlier process found, unless something newer is known. */
  public void offer(Known earlier) {
    known.asMap().putIfAbsent(new Key(earlier.file(), earlier.digest().algorithm()), earlier);
  }

  void learn(Known found) {
    known.put(new Key(found.file(), found.digest().algorithm()), found);
  }
}
