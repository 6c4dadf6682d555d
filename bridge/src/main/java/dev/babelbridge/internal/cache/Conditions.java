package dev.babelbridge.internal.cache;

import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What must be so for a stored outcome to be used.
 *
 * @param absentAbove relative paths that no folder above the checkout may have, unless a fact says
 *     that it does. Configs and packages are looked for up to the top, however far that is.
 * @param below folders that the checkout must lie below, since something was found in them
 * @param otherCode whether code took part that may have used a path unseen
 */
record Conditions(List<Fact> facts, List<String> absentAbove, List<Path> below, boolean otherCode) {
  /** For an outcome that stays at its path. */
  static Conditions of(List<Fact> facts) {
    return new Conditions(facts, List.of(), List.of(), false);
  }

  /** The facts to check in a checkout; empty if it lies where the outcome cannot be used. */
  Optional<List<Fact>> at(Checkout checkout) {
    Set<Path> ancestors = checkout.ancestors();
    if (!ancestors.containsAll(below)) {
      return Optional.empty();
    }
    Set<Path> known = new HashSet<>();
    for (Fact fact : facts) {
      if (fact instanceof Fact.Is is) {
        known.add(is.path());
      }
    }
    List<Fact> all = new ArrayList<>(facts);
    for (Path folder : ancestors) {
      for (String name : absentAbove) {
        Path path = folder.resolve(name);
        if (!known.contains(path)) {
          all.add(new Fact.Is(path, Kind.NONE));
        }
      }
    }
    return Optional.of(all);
  }
}
