package dev.babelbridge;

import dev.babelbridge.internal.cache.Outcome;
import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.json.Fields;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Babel's answer to one call, from which the public results are made. */
record Reply(Outcome outcome, boolean cached, @Nullable Path file, FileSystem fileSystem) {
  Fields json() {
    return outcome.reply();
  }

  Set<Path> dependencies() {
    return dependencies(file, outcome.facts());
  }

  static Set<Path> dependencies(@Nullable Path file, List<Fact> facts) {
    Set<Path> paths = new LinkedHashSet<>();
    if (file != null) {
      paths.add(file);
    }
    for (Fact fact : facts) {
      // A folder that was only passed through changes with every file that is saved in it.
      boolean passedThrough =
          fact instanceof Fact.Resolves
              || (fact instanceof Fact.Is is && is.kind() == Kind.DIRECTORY);
      if (fact instanceof Fact.OfPath about && !passedThrough) {
        paths.add(about.path());
      }
    }
    return Collections.unmodifiableSet(paths);
  }
}
