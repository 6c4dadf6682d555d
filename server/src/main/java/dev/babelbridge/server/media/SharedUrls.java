package dev.babelbridge.server.media;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.RemoteCache;
import dev.babelbridge.build.FileDigests;
import dev.babelbridge.build.SourceFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Media URLs in the remote cache, for replicas that share no folder. Paths are relative to the
 * root, since each replica has the project. What only one of them has on disk is shared as bytes:
 * resized copies, and the versions of hashed files that {@code outputRoot} keeps.
 */
final class SharedUrls {
  private static final int LARGEST_FILE = 8 << 20;

  private final RemoteCache remote;
  private final Path home;

  SharedUrls(RemoteCache remote, Path home) {
    this.remote = remote;
    this.home = home;
  }

  Map<UrlSlot, UrlTarget> get(Collection<UrlSlot> slots) {
    Map<String, byte[]> stored = remote.get(slots.stream().map(SharedUrls::name).toList());
    Map<UrlSlot, UrlTarget> targets = new HashMap<>();
    for (UrlSlot slot : slots) {
      Optional.ofNullable(stored.get(name(slot)))
          .flatMap(this::parse)
          .ifPresent(target -> targets.put(slot, target));
    }
    return targets;
  }

  private Optional<UrlTarget> parse(byte[] json) {
    try {
      return Optional.of(
          UrlTarget.parse(new String(json, UTF_8))
              .withPaths(path -> home.resolve(path).normalize()));
    } catch (IllegalArgumentException damagedOrNewer) {
      return Optional.empty();
    }
  }

  /** Once this returns, every replica can serve them. */
  void put(Map<UrlSlot, UrlTarget> targets) {
    Map<String, UrlTarget> files = new HashMap<>();
    targets.values().stream()
        .filter(SharedUrls::sharesBytes)
        .forEach(target -> files.put(name(target.digest()), target));
    for (String missing : remote.renew(files.keySet())) {
      Optional.ofNullable(files.get(missing))
          .flatMap(SharedUrls::read)
          .ifPresent(bytes -> remote.put(Map.of(missing, bytes)));
    }
    Map<String, byte[]> values = new HashMap<>();
    targets.forEach(
        (slot, target) -> values.put(name(slot), target.withPaths(this::relative).json()));
    remote.put(values);
  }

  /** The very bytes that a target stands for, if they are shared. */
  Optional<byte[]> bytes(UrlTarget target) {
    String name = name(target.digest());
    return sharesBytes(target)
        ? Optional.ofNullable(remote.get(List.of(name)).get(name)).filter(target.digest()::matches)
        : Optional.empty();
  }

  private static boolean sharesBytes(UrlTarget target) {
    return (target.resized() || (target.hashed() && target.output() != null))
        && target.digest().size() <= LARGEST_FILE;
  }

  private static Optional<byte[]> read(UrlTarget target) {
    try {
      return Optional.of(SourceFiles.readBytes(target.source())).filter(target.digest()::matches);
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  private Path relative(Path path) {
    return Objects.equals(path.getRoot(), home.getRoot()) ? home.relativize(path) : path;
  }

  private static String name(UrlSlot slot) {
    return "media-url:"
        + (slot.byRequest() ? "requests:" : "project:")
        + FileDigests.ofText(slot.path());
  }

  private static String name(ContentDigest digest) {
    return "media-file:" + digest.algorithm() + ":" + digest.hex();
  }
}
