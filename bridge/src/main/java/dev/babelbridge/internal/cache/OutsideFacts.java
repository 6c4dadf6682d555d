package dev.babelbridge.internal.cache;

import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Restates the facts about paths outside a checkout, so that they can be checked at another path.
 */
final class OutsideFacts {
  private final Checkout checkout;
  private final Set<Path> ancestors;

  /** Folders that are where they are whatever the checkout's path, as a link's target is. */
  private final Set<Path> fixed = new LinkedHashSet<>();

  private final List<Fact> kept = new ArrayList<>();
  private final Map<String, List<Fact>> absent = new LinkedHashMap<>();
  private final Set<Path> below = new LinkedHashSet<>();

  private OutsideFacts(Checkout checkout) {
    this.checkout = checkout;
    this.ancestors = checkout.ancestors();
  }

  /**
   * Empty if a file was found outside in a way that another checkout might not repeat.
   *
   * @param cacheDir holds files that results refer to
   */
  static Optional<Conditions> restate(
      List<Fact> facts, Checkout checkout, @Nullable Path cacheDir, boolean otherCode) {
    OutsideFacts outside = new OutsideFacts(checkout);
    facts.forEach(outside::followLink);
    boolean linked = !outside.fixed.isEmpty();
    if (cacheDir != null && !checkout.root().startsWith(cacheDir)) {
      outside.fixed.add(cacheDir);
    }
    for (Fact fact : facts) {
      if (!outside.add(fact)) {
        return Optional.empty();
      }
    }
    for (List<Fact> lookups : outside.absent.values()) {
      // Unless every ancestor was asked, the path may have been named outright.
      if (linked || lookups.size() < checkout.root().getNameCount()) {
        outside.kept.addAll(lookups);
      }
    }
    return Optional.of(
        new Conditions(
            outside.kept,
            List.copyOf(outside.absent.keySet()),
            List.copyOf(outside.below),
            otherCode));
  }

  /** Finds the link's target by dropping the names that both paths end in, except the last. */
  private void followLink(Fact fact) {
    if (fact instanceof Fact.Resolves link
        && !checkout.holds(link.real())
        && !link.path().equals(link.real())) {
      Path from = link.path().getParent();
      Path target = link.real();
      for (Path to = target.getParent();
          from != null && to != null && Objects.equals(from.getFileName(), to.getFileName());
          to = to.getParent()) {
        target = to;
        from = from.getParent();
      }
      if (!ancestors.contains(target)) {
        fixed.add(target);
      }
    }
  }

  private boolean add(Fact fact) {
    if (!(fact instanceof Fact.OfPath about) || checkout.holds(about.path())) {
      return kept.add(fact);
    }
    Path path = about.path();
    if (!path.equals(path.normalize())
        || (fact instanceof Fact.Resolves link && checkout.holds(link.real()))) {
      return false;
    }
    if (fixed.stream().anyMatch(path::startsWith)) {
      return kept.add(fact);
    }
    if (ancestors.contains(path)) {
      return fact instanceof Fact.Is;
    }
    Path folder = path.getParent();
    while (folder != null && !ancestors.contains(folder)) {
      folder = folder.getParent();
    }
    if (folder == null) {
      return false;
    }
    Path rest = folder.relativize(path);
    if (fact instanceof Fact.Is is && is.kind() == Kind.NONE) {
      return absent.computeIfAbsent(rest.toString(), first -> new ArrayList<>()).add(fact);
    }
    if (rest.toString().equals("package.json") || rest.startsWith("node_modules")) {
      below.add(folder);
      if (fact instanceof Fact.Is) {
        // One that is nearer would be found first.
        absent.computeIfAbsent(rest.toString(), first -> new ArrayList<>());
      }
      return kept.add(fact);
    }
    return false;
  }
}
