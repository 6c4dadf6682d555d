package dev.babelbridge.server.media;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.babelbridge.MediaAsset;
import dev.babelbridge.RemoteCache;
import dev.babelbridge.build.FileDigests;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.server.files.Roots;
import dev.babelbridge.server.http.HttpError;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/**
 * Which file each media URL stands for.
 *
 * <p>A request that chooses the media plugin's options also chooses URLs. Those have a folder of
 * their own, so that a caller can neither take over nor crowd out the project's.
 */
public final class MediaUrls {
  private static final int PROJECT_URLS = 100_000;
  private static final int REQUEST_URLS = 10_000;

  private final UrlFolder project;
  private final UrlFolder requests;
  private final @Nullable SharedUrls shared;
  private final Roots roots;
  private final FileDigests digests = new FileDigests();

  /**
   * Spares cache hits the disk and the network. They lapse, so that an emptied folder fills again.
   */
  private final Cache<UrlSlot, UrlTarget> recent =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumSize(REQUEST_URLS)
          .expireAfterWrite(Duration.ofSeconds(5))
          .build();

  public MediaUrls(Path cacheDir, Roots roots, @Nullable RemoteCache remote) {
    String scope = FileDigests.ofText(roots.all().get(0).toString()).substring(0, 16);
    Path folder = cacheDir.resolve("media-urls").resolve(scope);
    this.project = new UrlFolder(folder.resolve("project"), PROJECT_URLS);
    this.requests = new UrlFolder(folder.resolve("requests"), REQUEST_URLS);
    this.roots = roots;
    this.shared = remote == null ? null : new SharedUrls(remote, roots.home());
  }

  /** What is to be served at a path: empty if no transform named it, or its file is gone. */
  public Optional<MediaFile> open(String path) {
    for (UrlSlot slot : List.of(new UrlSlot(path, false), new UrlSlot(path, true))) {
      Optional<UrlTarget> local = folder(slot).get(path);
      // Another replica may have made a newer copy for the same URL.
      Optional<MediaFile> found =
          local.filter(target -> target.hashed() || !target.resized()).flatMap(this::open);
      if (found.isPresent()) {
        return found;
      }
      List<UrlTarget> targets =
          Stream.concat(shared(List.of(slot)).values().stream(), local.stream())
              .distinct()
              .toList();
      for (UrlTarget target : targets) {
        found = found.or(() -> open(target));
      }
      if (found.isPresent() || targets.stream().anyMatch(UrlTarget::hashed)) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<MediaFile> open(UrlTarget target) {
    return source(target)
        .or(() -> output(target))
        .or(
            () ->
                Optional.ofNullable(shared)
                    .flatMap(urls -> urls.bytes(target))
                    .map(bytes -> MediaFile.of(target, bytes)));
  }

  private UrlFolder folder(UrlSlot slot) {
    return slot.byRequest() ? requests : project;
  }

  private Map<UrlSlot, UrlTarget> shared(List<UrlSlot> slots) {
    return shared == null ? Map.of() : shared.get(slots);
  }

  /** The source may have become a link since it was compiled. */
  private Optional<MediaFile> source(UrlTarget target) {
    if (target.resized()) {
      return MediaFile.open(target.source(), target, true, digests);
    }
    Path real = SourceFiles.realPath(target.source());
    return roots
        .below(real)
        .flatMap(inside -> MediaFile.open(real, target, target.hashed(), digests));
  }

  private Optional<MediaFile> output(UrlTarget target) {
    return Optional.ofNullable(target.output())
        .flatMap(copy -> MediaFile.open(copy, target, true, digests));
  }

  /** Has the media served from now on, or refuses a URL that stands for something else. */
  public void offer(List<MediaAsset> media, boolean byRequest) {
    List<Map.Entry<UrlSlot, UrlTarget>> offered = new ArrayList<>();
    Set<UrlSlot> concerned = new HashSet<>();
    for (MediaAsset asset : media) {
      UrlSlot slot = new UrlSlot(asset.servedPath(), byRequest);
      UrlTarget target = UrlTarget.of(asset);
      if (!target.equals(recent.getIfPresent(slot))) {
        offered.add(Map.entry(slot, target));
        concerned.add(slot);
        concerned.add(new UrlSlot(slot.path(), false));
      }
    }
    if (offered.isEmpty()) {
      return;
    }
    Map<UrlSlot, UrlTarget> elsewhere = shared(List.copyOf(concerned));
    Map<UrlSlot, UrlTarget> bound = new HashMap<>();
    offered.forEach(
        offer -> bound.put(offer.getKey(), bind(offer.getKey(), offer.getValue(), elsewhere)));
    if (shared != null) {
      shared.put(bound);
    }
    offered.forEach(offer -> recent.put(offer.getKey(), offer.getValue()));
  }

  /** Gives what the URL stands for from now on. */
  private synchronized UrlTarget bind(
      UrlSlot slot, UrlTarget target, Map<UrlSlot, UrlTarget> elsewhere) {
    Optional<UrlTarget> rival =
        slot.byRequest() ? known(new UrlSlot(slot.path(), false), elsewhere) : Optional.empty();
    Optional<UrlTarget> hashed =
        Stream.concat(rival.stream(), known(slot, elsewhere).stream())
            .filter(UrlTarget::hashed)
            .findFirst();
    if (hashed.isPresent() && !isSameContent(hashed.get(), target)) {
      throw conflict(slot, target, "other content under the same hash. Use a longer hash");
    }
    if (rival.filter(other -> isAnotherFile(other, target)).isPresent()) {
      throw conflict(slot, target, "another of the project's files. Change the pathnamePrefix");
    }
    // A plain import of a file that is named like the hashed one must not make the URL mutable.
    UrlTarget chosen = target.hashed() ? target : hashed.orElse(target);
    folder(slot).put(slot.path(), chosen);
    return chosen;
  }

  private Optional<UrlTarget> known(UrlSlot slot, Map<UrlSlot, UrlTarget> elsewhere) {
    return folder(slot).get(slot.path()).or(() -> Optional.ofNullable(elsewhere.get(slot)));
  }

  private boolean isAnotherFile(UrlTarget earlier, UrlTarget target) {
    return !earlier.source().equals(target.source())
        && Files.isRegularFile(earlier.source())
        && !isSameContent(earlier, target);
  }

  /** The two digests may be of different algorithms. */
  private boolean isSameContent(UrlTarget earlier, UrlTarget target) {
    return earlier.digest().equals(target.digest())
        || earlier.digest().matches(target.source(), digests);
  }

  private HttpError conflict(UrlSlot slot, UrlTarget target, String rival) {
    return HttpError.about(
        HttpStatus.CONFLICT_409,
        target.resized() ? "a resized copy" : roots.name(target.source()),
        "its URL " + slot.path() + " already stands for " + rival);
  }
}
