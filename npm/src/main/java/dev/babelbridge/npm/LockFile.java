package dev.babelbridge.npm;

import dev.babelbridge.internal.json.Fields;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A {@code package-lock.json}, all of whose locations are known to be safe to write. */
record LockFile(Path file, Map<String, LockEntry> entries) {
  private static final String PART = "[^/\\\\:.\\p{Cntrl}][^/\\\\:\\p{Cntrl}]*";
  private static final Pattern PACKAGE = Pattern.compile("(@" + PART + "/)?(?!@)" + PART);
  private static final Pattern SEGMENT = Pattern.compile("(?!\\.\\.?$)[^\\\\:\\p{Cntrl}]+");

  /** The project's own, or that of the project above it that has it as a workspace. */
  static Optional<Path> find(Path project) {
    for (Path folder = project; folder != null; folder = folder.getParent()) {
      Optional<Path> file =
          Stream.of("npm-shrinkwrap.json", "package-lock.json")
              .map(folder::resolve)
              .filter(Files::exists)
              .findFirst();
      if (file.isPresent() && (folder.equals(project) || Workspaces.include(folder, project))) {
        return file;
      }
    }
    return Optional.empty();
  }

  static InstallException missing(Path project) {
    String other =
        Stream.of("yarn.lock", "pnpm-lock.yaml", "bun.lock", "bun.lockb")
            .filter(name -> Files.exists(project.resolve(name)))
            .map(name -> ", and " + name + " is not read")
            .findFirst()
            .orElse("");
    return new InstallException(
        "There is no package-lock.json in %s%s. Run `npm install` once, and commit that file"
            .formatted(project, other));
  }

  static LockFile read(Path file) {
    return new LockFile(file, JsonFile.read(file, LockFile::entries));
  }

  private static Map<String, LockEntry> entries(Fields lock) {
    int version = lock.optionalNumber("lockfileVersion").orElse(1).intValue();
    if (version != 2 && version != 3) {
      throw new IllegalArgumentException(
          "Its lockfileVersion is %d, and only 2 and 3 are read. Run `npm install --lockfile-version 3`"
              .formatted(version));
    }
    Map<String, LockEntry> entries = new LinkedHashMap<>();
    entries.put("", LockEntry.of("", new Fields(Map.of())));
    lock.optionalObject("packages")
        .orElseThrow(() -> new IllegalArgumentException("\"packages\" is missing"))
        .map()
        .forEach((location, value) -> entries.put(location, entry(location, Fields.of(value))));
    refuseEntriesBelowLinks(entries);
    return entries;
  }

  private static LockEntry entry(String location, Fields fields) {
    LockEntry entry = LockEntry.of(location, fields);
    boolean plain =
        location.isEmpty()
            || Stream.of(location.replaceFirst("^(\\.\\.(/|$))+", "x").split("/", -1))
                .allMatch(SEGMENT.asMatchPredicate());
    boolean named =
        !entry.isInNodeModules()
            || Stream.of(entry.folderName(), entry.name()).allMatch(PACKAGE.asMatchPredicate());
    if (!plain || !named) {
      throw new IllegalArgumentException("\"" + location + "\" is no valid place for a package");
    }
    return entry;
  }

  /** Letter case is ignored, as some file systems do. */
  private static void refuseEntriesBelowLinks(Map<String, LockEntry> entries) {
    Set<String> links = new HashSet<>();
    entries.values().stream()
        .filter(LockEntry::link)
        .forEach(link -> links.add(link.location().toLowerCase(Locale.ROOT)));
    for (String location : entries.keySet()) {
      for (int end = location.indexOf('/'); end > 0; end = location.indexOf('/', end + 1)) {
        if (links.contains(location.substring(0, end).toLowerCase(Locale.ROOT))) {
          throw new IllegalArgumentException("\"" + location + "\" lies behind a link");
        }
      }
    }
  }

  Path root() {
    return Objects.requireNonNull(file.getParent());
  }

  Optional<LockEntry> at(String location) {
    return Optional.ofNullable(entries.get(location));
  }

  /** What Node would find for an import of the name from a location. */
  Optional<LockEntry> resolve(String from, String name) {
    for (String at = from; ; at = at.substring(0, Math.max(0, at.lastIndexOf('/')))) {
      Optional<LockEntry> found = at((at.isEmpty() ? "" : at + "/") + "node_modules/" + name);
      if (found.isPresent() || at.isEmpty()) {
        return found;
      }
    }
  }

  /** What the project itself bundles is marked alike, but has an archive of its own. */
  boolean comesWithItsHolder(LockEntry entry) {
    return entry.bundled()
        && at(entry.holder())
            .filter(LockEntry::isInNodeModules)
            .filter(
                holder ->
                    !holder.bundled() || comesWithItsHolder(holder) || entry.integrity().isEmpty())
            .isPresent();
  }
}
