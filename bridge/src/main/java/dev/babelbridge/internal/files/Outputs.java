package dev.babelbridge.internal.files;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Puts output files in place, and keeps two different files from sharing one path. */
public final class Outputs {
  private static final int MAX_CLAIMS = 100_000;

  private final Digests digests;
  private final PathLocks locks = new PathLocks();
  private final Cache<Path, Output> claims =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(MAX_CLAIMS).build();

  /** The folders that have been cleared of what killed builds left. */
  private final Set<Path> swept = ConcurrentHashMap.newKeySet();

  /** Another file, with other content, is already bound for the same path. */
  public static final class Clash extends FileSystemException {
    private Clash(Output refused, Output earlier) {
      super(
          refused.target().toString(),
          earlier.source().toString(),
          "it is already the output path of " + earlier.source());
    }
  }

  Outputs(Digests digests) {
    this.digests = digests;
  }

  /** Copies the file, whole or not at all, unless an identical one is there. Says if it copied. */
  public boolean place(Output output) throws IOException {
    sweepOnce(output.target().getParent());
    return locks.with(
        output.target(),
        () -> {
          claim(output);
          if (digests.matches(output.target(), output.digest())) {
            return false;
          }
          copy(output);
          return true;
        });
  }

  /** Starts anew: no path is taken, and no folder has been swept. */
  public void forget() {
    claims.invalidateAll();
    swept.clear();
  }

  private void sweepOnce(@Nullable Path folder) {
    if (swept.size() > MAX_CLAIMS) {
      swept.clear();
    }
    if (folder != null && swept.add(folder)) {
      TemporaryFiles.sweep(folder);
    }
  }

  /** A claim lapses when its source is gone, as after a rename. */
  private void claim(Output output) throws Clash {
    Output earlier = claims.getIfPresent(output.target());
    if (earlier == null
        || earlier.source().equals(output.source())
        || (Output.isResized(earlier.source()) && Output.isResized(output.source()))
        || Disk.kind(earlier.source()) != Kind.FILE) {
      claims.put(output.target(), output);
    } else if (!digests.matches(earlier.source(), output.digest())) {
      throw new Clash(output, earlier);
    }
  }

  private void copy(Output output) throws IOException {
    // A copy dated before the clock's current tick shows every later edit in its stamp, so it can
    // be trusted at once and is not hashed again.
    FileTime dated = FileTime.from(Instant.now().minusNanos(Stamp.COARSE_TICK));
    Disk.replace(
        output.target(),
        (temporary, out) -> {
          Disk.transfer(output.source(), out);
          if (!digests.matches(output.source(), output.digest())) {
            throw new FileSystemException(
                output.source().toString(), null, "the source changed while it was being copied");
          }
          Files.setLastModifiedTime(temporary, dated);
        });
    Stamp stamp = Stamp.of(output.target());
    if (stamp.modified() / 1_000_000 <= dated.toMillis()) {
      digests.learn(new Digests.Known(output.target(), stamp, output.digest()));
    }
  }
}
