package dev.babelbridge.server.media;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.babelbridge.MediaAsset;
import dev.babelbridge.build.FileDigests;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.server.files.Roots;
import dev.babelbridge.server.http.HttpError;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;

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
  private final Roots roots;
  private final FileDigests digests = new FileDigests();

  /** Spares cache hits the disk. They lapse, so that an emptied folder fills again. */
  private final Cache<Slot, UrlTarget> recent =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumSize(REQUEST_URLS)
          .expireAfterWrite(Duration.ofSeconds(5))
          .build();

  private record Slot(String path, boolean byRequest) {}

  public MediaUrls(Path cacheDir, Roots roots) {
    String scope = FileDigests.ofText(roots.all().get(0).toString()).substring(0, 16);
    Path folder = cacheDir.resolve("media-urls").resolve(scope);
    this.project = new UrlFolder(folder.resolve("project"), PROJECT_URLS);
    this.requests = new UrlFolder(folder.resolve("requests"), REQUEST_URLS);
    this.roots = roots;
  }

  /** What is to be served at a path: empty if no transform named it, or its file is gone. */
  public Optional<MediaFile> open(String path) {
    for (UrlTarget target :
        Stream.concat(project.get(path).stream(), requests.get(path).stream()).toList()) {
      Optional<MediaFile> found = source(target).or(() -> output(target));
      if (found.isPresent() || target.hashed()) {
        return found;
      }
    }
    return Optional.empty();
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
    for (MediaAsset asset : media) {
      Slot slot = new Slot(asset.servedPath(), byRequest);
      UrlTarget target = UrlTarget.of(asset);
      if (!target.equals(recent.getIfPresent(slot))) {
        bind(slot, target);
      }
    }
  }

  private synchronized void bind(Slot slot, UrlTarget target) {
    UrlFolder folder = slot.byRequest() ? requests : project;
    Optional<UrlTarget> rival = slot.byRequest() ? project.get(slot.path()) : Optional.empty();
    Optional<UrlTarget> hashed =
        Stream.concat(rival.stream(), folder.get(slot.path()).stream())
            .filter(UrlTarget::hashed)
            .findFirst();
    if (hashed.isPresent() && !isSameContent(hashed.get(), target)) {
      throw conflict(slot, target, "other content under the same hash. Use a longer hash");
    }
    if (rival.filter(other -> isAnotherFile(other, target)).isPresent()) {
      throw conflict(slot, target, "another of the project's files. Change the pathnamePrefix");
    }
    // A plain import of a file that is named like the hashed one must not make the URL mutable.
    folder.put(slot.path(), target.hashed() ? target : hashed.orElse(target));
    recent.put(slot, target);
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

  private HttpError conflict(Slot slot, UrlTarget target, String rival) {
    return HttpError.about(
        HttpStatus.CONFLICT_409,
        target.resized() ? "a resized copy" : roots.name(target.source()),
        "its URL " + slot.path() + " already stands for " + rival);
  }
}
