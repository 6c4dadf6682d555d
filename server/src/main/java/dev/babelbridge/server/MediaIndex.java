package dev.babelbridge.server;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.babelbridge.MediaAsset;
import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import io.javalin.http.HttpStatus;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which file each media URL stands for.
 *
 * <p>A request that chooses the media plugin's options also chooses URLs. Those have a ledger of
 * their own, so that a caller can neither take over nor crowd out the project's.
 */
final class MediaIndex {
  private static final int PROJECT_URLS = 100_000;
  private static final int REQUEST_URLS = 10_000;

  private final Ledger project;
  private final Ledger requests;
  private final Roots roots;

  /** Spares cache hits the disk. They lapse, so that an emptied folder fills again. */
  private final Cache<Slot, Binding> recent =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumSize(REQUEST_URLS)
          .expireAfterWrite(Duration.ofSeconds(5))
          .build();

  private record Slot(String path, boolean byRequest) {}

  MediaIndex(Path cacheDir, Roots roots) {
    String scope = Digest.of(roots.all().get(0).toString()).hex().substring(0, 16);
    Path folder = cacheDir.resolve("media-urls").resolve(scope);
    this.project = new Ledger(folder.resolve("project"), PROJECT_URLS);
    this.requests = new Ledger(folder.resolve("requests"), REQUEST_URLS);
    this.roots = roots;
  }

  /** What may be served at a path, the first choice first. */
  List<Binding> find(String path) {
    return Stream.concat(project.get(path).stream(), requests.get(path).stream()).toList();
  }

  /** Has the media served from now on, or refuses a URL that stands for something else. */
  void offer(List<MediaAsset> media, boolean byRequest) {
    for (MediaAsset asset : media) {
      Slot slot = new Slot(asset.servedPath(), byRequest);
      Binding binding = Binding.of(asset);
      if (!binding.equals(recent.getIfPresent(slot))) {
        bind(slot, binding);
      }
    }
  }

  private synchronized void bind(Slot slot, Binding binding) {
    Ledger ledger = slot.byRequest() ? requests : project;
    Optional<Binding> rival = slot.byRequest() ? project.get(slot.path()) : Optional.empty();
    Optional<Binding> hashed =
        Stream.concat(rival.stream(), ledger.get(slot.path()).stream())
            .filter(Binding::hashed)
            .findFirst();
    if (hashed.isPresent() && !isSameContent(hashed.get(), binding)) {
      throw conflict(slot, binding, "other content under the same hash. Use a longer hash");
    }
    if (rival.filter(other -> isAnotherFile(other, binding)).isPresent()) {
      throw conflict(slot, binding, "another of the project's files. Change the pathnamePrefix");
    }
    // A plain import of a file that is named like the hashed one must not make the URL mutable.
    ledger.put(slot.path(), binding.hashed() ? binding : hashed.orElse(binding));
    recent.put(slot, binding);
  }

  private boolean isAnotherFile(Binding earlier, Binding binding) {
    return !earlier.source().equals(binding.source())
        && Disk.kind(earlier.source()) == Kind.FILE
        && !isSameContent(earlier, binding);
  }

  /** The two digests may be of different algorithms. */
  private boolean isSameContent(Binding earlier, Binding binding) {
    return earlier.digest().equals(binding.digest())
        || roots.digests().matches(binding.source(), earlier.digest());
  }

  private Rejection conflict(Slot slot, Binding binding, String rival) {
    return Rejection.about(
        HttpStatus.CONFLICT,
        roots.name(binding.source()),
        "its URL " + slot.path() + " already stands for " + rival);
  }
}
