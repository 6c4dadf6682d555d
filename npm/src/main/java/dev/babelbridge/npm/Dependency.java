package dev.babelbridge.npm;

import dev.babelbridge.internal.json.Fields;
import java.util.LinkedHashMap;
import java.util.Map;

/** One line of a package's dependencies. */
record Dependency(String name, String spec, Kind kind) {
  enum Kind {
    REQUIRED,
    /** A lock made with {@code legacy-peer-deps} lacks these. */
    PEER,
    OPTIONAL
  }

  /** By name. Where a name stands in several lists, the later list wins, as it does for npm. */
  static Map<String, Dependency> allOf(Fields manifest) {
    Map<String, Dependency> all = new LinkedHashMap<>();
    JsonFile.texts(manifest, "peerDependencies")
        .forEach((name, spec) -> all.put(name, new Dependency(name, spec, peer(manifest, name))));
    add(all, manifest, "dependencies", Kind.REQUIRED);
    add(all, manifest, "optionalDependencies", Kind.OPTIONAL);
    add(all, manifest, "devDependencies", Kind.REQUIRED);
    return all;
  }

  private static void add(Map<String, Dependency> all, Fields manifest, String list, Kind kind) {
    JsonFile.texts(manifest, list)
        .forEach((name, spec) -> all.put(name, new Dependency(name, spec, kind)));
  }

  private static Kind peer(Fields manifest, String name) {
    return manifest.map().get("peerDependenciesMeta") instanceof Map<?, ?> peers
            && peers.get(name) instanceof Map<?, ?> peer
            && Boolean.TRUE.equals(peer.get("optional"))
        ? Kind.OPTIONAL
        : Kind.PEER;
  }

  /** A URL may hold a password. */
  @Override
  public String toString() {
    return name + "@" + Urls.withoutSecrets(spec);
  }
}
