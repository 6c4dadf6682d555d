package dev.babelbridge.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks the same facts again and again, with few system calls.
 *
 * <p>Most facts say that some config file is absent. A folder's stamp changes whenever a name in it
 * comes or goes, so one stamp vouches for all such facts about that folder, as a file's stamp
 * vouches for its content. Facts are looked at one by one only when their stamp is new.
 */
public final class Freshness {
  private final Workspace workspace;
  private final List<Fact> all;
  private final List<Guard> guards;
  private final List<Fact> unguarded = new ArrayList<>();

  /** A workspace's variables never change, so they are checked once. */
  private final boolean variablesHold;

  public Freshness(Workspace workspace, List<Fact> facts) {
    this.workspace = workspace;
    this.all = facts;
    Map<Path, Guard> byPath = new LinkedHashMap<>();
    boolean variables = true;
    for (Fact fact : facts) {
      Path voucher = voucher(fact);
      if (voucher != null) {
        byPath.computeIfAbsent(voucher, Guard::new).facts.add(fact);
      } else if (fact instanceof Fact.Variable) {
        variables &= fact.holds(workspace);
      } else {
        unguarded.add(fact);
      }
    }
    this.guards = List.copyOf(byPath.values());
    this.variablesHold = variables;
  }

  public List<Fact> facts() {
    return all;
  }

  /** Whether every fact holds now. Safe from any thread. */
  public boolean check() {
    if (!variablesHold) {
      return false;
    }
    for (Guard guard : guards) {
      if (!guard.check()) {
        return false;
      }
    }
    return allHold(unguarded);
  }

  private boolean allHold(List<Fact> facts) {
    for (Fact fact : facts) {
      if (!fact.holds(workspace)) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Path voucher(Fact fact) {
    if (fact instanceof Fact.Is is) {
      return is.path().getParent();
    }
    boolean read = fact instanceof Fact.Content || fact instanceof Fact.Manifest;
    return read ? ((Fact.OfPath) fact).path() : null;
  }

  private final class Guard {
    private final Path path;
    private final List<Fact> facts = new ArrayList<>();
    private volatile @Nullable Stamp trusted;
    private volatile boolean checkedBefore;

    Guard(Path path) {
      this.path = path;
    }

    boolean check() {
      if (!checkedBefore) {
        // Facts that are checked only once would gain nothing from a stamp.
        checkedBefore = true;
        return allHold(facts);
      }
      Stamp now = Stamp.find(path);
      if (now != null && now.equals(trusted)) {
        return true;
      }
      boolean trustworthy = now != null && now.settled() && covers(now);
      if (!allHold(facts)) {
        return false;
      }
      trusted = trustworthy ? now : null;
      return true;
    }

    /** A link's target comes and goes unseen, and only Unix is sure to date its folders. */
    private boolean covers(Stamp stamp) {
      for (Fact fact : facts) {
        if (fact instanceof Fact.Is is
            && (stamp.changed() == 0 || Files.isSymbolicLink(is.path()))) {
          return false;
        }
      }
      return true;
    }
  }
}
