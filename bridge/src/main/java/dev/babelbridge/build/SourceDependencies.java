package dev.babelbridge.build;

import dev.babelbridge.BabelException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What each source has read, and so which sources a change touches. */
final class SourceDependencies {
  private final ChangeDetector detector = ChangeDetector.byDate();
  private final Map<InputFile, Set<Path>> paths = new HashMap<>();

  /** The sources that compiled, but whose outputs could not be written. */
  private final Set<InputFile> refused = new HashSet<>();

  /** The sources of a build that was cut short. */
  private final Set<InputFile> owed = new HashSet<>();

  ChangeDetector detector() {
    return detector;
  }

  /** Until a source has been compiled, its configs are all that is known of what it reads. */
  void assumeBuilt(List<InputFile> sources, BuildSettings settings) {
    Map<Path, List<Path>> byFolder = new HashMap<>();
    for (InputFile source : sources) {
      Set<Path> read = new HashSet<>(Set.of(source.file()));
      read.addAll(
          byFolder.computeIfAbsent(
              PathNames.folderOf(source.file()), folder -> configFiles(source, settings)));
      paths.put(source, read);
      read.forEach(detector::watch);
    }
  }

  private static List<Path> configFiles(InputFile source, BuildSettings settings) {
    try {
      return settings
          .babel()
          .loadPartialConfig(
              settings.options().toBuilder().filename(source.file().toString()).build())
          .files();
    } catch (BabelException e) {
      return List.copyOf(e.dependencies());
    }
  }

  void put(InputFile source, Set<Path> read, Instant readSince, boolean wasRefused) {
    paths.put(source, read);
    detector.watch(read, readSince);
    owed.remove(source);
    if (wasRefused) {
      refused.add(source);
    } else {
      refused.remove(source);
    }
  }

  /** The sources that have to be built again. */
  List<InputFile> touched(List<InputFile> all) {
    return touched(all, detector.changes());
  }

  /** Like {@link #touched(List)}, for a build that starts now. */
  List<InputFile> takeTouched(List<InputFile> all) {
    List<InputFile> touched = touched(all, detector.takeChanges());
    Set<InputFile> present = new HashSet<>(all);
    paths.keySet().retainAll(present);
    refused.retainAll(present);
    owed.retainAll(present);
    owed.addAll(touched);
    return touched;
  }

  private List<InputFile> touched(List<InputFile> all, Set<Path> changed) {
    // A source that went away leaves its output free for one that was refused it.
    boolean anyGone = !new HashSet<>(all).containsAll(paths.keySet());
    return all.stream()
        .filter(
            source -> {
              Set<Path> read = paths.get(source);
              return read == null
                  || !Collections.disjoint(read, changed)
                  || owed.contains(source)
                  || (anyGone && refused.contains(source));
            })
        .toList();
  }

  /** Stops watching what no source reads any more. */
  void dropUnused() {
    Set<Path> wanted = new HashSet<>();
    paths.values().forEach(wanted::addAll);
    detector.retainOnly(wanted);
  }
}
