package dev.babelbridge.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Digests;
import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Freshness;
import dev.babelbridge.internal.files.Output;
import dev.babelbridge.internal.files.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Outcomes in the cache folder and in the remote cache. Each is stored in the first keyspace that
 * it fits: relative to the working directory, to the top of the project, or by absolute paths.
 */
final class StoredOutcomes {
  /** A smaller file is quicker hashed than its entry is written again. */
  private static final long WORTH_A_STAMP = 64 * 1024;

  private final Workspace workspace;
  private final @Nullable EntryFolder folder;
  private final @Nullable RemoteEntries remote;
  private final List<Keyspace> keyspaces = new ArrayList<>();
  private final String origin;

  private record Slot(Keyspace keyspace, String name) {}

  StoredOutcomes(Workspace workspace, CacheSettings settings) {
    this.workspace = workspace;
    this.folder =
        settings.folder() == null ? null : new EntryFolder(settings.folder(), settings.maxBytes());
    this.remote = settings.remote();
    for (Checkout checkout : Checkout.around(workspace.cwd())) {
      keyspaces.add(new Keyspace(workspace, settings, checkout));
    }
    keyspaces.add(new Keyspace(workspace, settings, null));
    this.origin = Digest.of(workspace.cwd().toString()).hex().substring(0, 16);
  }

  /** The first entry in the folder that is {@code usable}. */
  @Nullable Entry readLocal(Key key, Predicate<Entry> usable) {
    for (int i = 0; folder != null && i < keyspaces.size(); i++) {
      Slot slot = slot(keyspaces.get(i), key);
      byte[] bytes = slot == null ? null : folder.read(slot.name());
      Entry entry = slot == null || bytes == null ? null : decode(slot, bytes, () -> {});
      if (slot == null || bytes == null || entry == null) {
        continue;
      }
      entry.stamps().forEach(workspace.digests()::offer);
      if (usable.test(entry)) {
        if (stamps(entry.outcome()).equals(entry.stamps())) {
          folder.used(slot.name());
        } else {
          folder.write(
              slot.name(), encode(slot, entry.outcome(), entry.conditions(), entry.freshness()));
        }
        if (remote != null) {
          remote.keep(slot.name(), bytes);
        }
        return entry;
      }
    }
    return null;
  }

  /** Another machine's stamps mean nothing here, so its facts are checked by content. */
  @Nullable Entry readRemote(Key key, Predicate<Entry> usable) {
    if (remote == null) {
      return null;
    }
    List<Slot> slots = slots(key);
    Map<String, byte[]> found = remote.take(slots.stream().map(Slot::name).toList());
    for (Slot slot : slots) {
      byte[] bytes = found.get(slot.name());
      Entry entry = bytes == null ? null : decode(slot, bytes, remote::reportDamage);
      if (bytes != null && entry != null && usable.test(entry)) {
        if (folder != null) {
          folder.write(
              slot.name(), encode(slot, entry.outcome(), entry.conditions(), entry.freshness()));
        }
        remote.keep(slot.name(), bytes);
        return entry;
      }
    }
    return null;
  }

  void prefetch(List<Key> keys) {
    if (remote != null) {
      remote.prefetch(keys.stream().flatMap(key -> slots(key).stream()).map(Slot::name).toList());
    }
  }

  void write(Key key, String source, Outcome outcome, Freshness freshness) {
    boolean contested = false;
    for (Slot slot : slots(key)) {
      String conditions =
          contested && slot.keyspace().isRelative()
              ? null
              : slot.keyspace().conditions(key, source, outcome);
      if (conditions == null) {
        continue;
      }
      byte[] bytes = encode(slot, outcome, conditions, freshness);
      if (remote != null && !contested) {
        remote.put(slot.name(), bytes);
      }
      // Two checkouts whose configs differ would otherwise take the slot from each other for ever.
      contested = slot.keyspace().isRelative() && isAnothers(slot);
      if (folder != null) {
        folder.write(slot.name(), bytes);
      }
      if (!contested) {
        return;
      }
    }
  }

  private boolean isAnothers(Slot slot) {
    byte[] bytes = folder == null ? null : folder.read(slot.name());
    return bytes != null && !new String(bytes, UTF_8).contains(origin);
  }

  private List<Slot> slots(Key key) {
    return keyspaces.stream()
        .map(keyspace -> slot(keyspace, key))
        .filter(Objects::nonNull)
        .toList();
  }

  private static @Nullable Slot slot(Keyspace keyspace, Key key) {
    String name = keyspace.name(key);
    return name == null ? null : new Slot(keyspace, name);
  }

  private byte[] encode(Slot slot, Outcome outcome, String conditions, Freshness freshness) {
    return slot.keyspace()
        .encode(slot.name(), new Entry(outcome, conditions, freshness, stamps(outcome), origin));
  }

  private static @Nullable Entry decode(Slot slot, byte[] bytes, Runnable onDamage) {
    try {
      return slot.keyspace().decode(slot.name(), bytes);
    } catch (RuntimeException damaged) {
      onDamage.run();
      return null;
    }
  }

  private List<Digests.Known> stamps(Outcome outcome) {
    List<Digests.Known> stamps = new ArrayList<>();
    for (Fact fact : outcome.facts()) {
      if (fact instanceof Fact.Content content) {
        addStamp(stamps, content.path(), content.digest());
      }
    }
    for (Output output : outcome.outputs()) {
      addStamp(stamps, output.target(), output.digest());
    }
    return stamps;
  }

  private void addStamp(List<Digests.Known> stamps, Path file, Digest digest) {
    if (digest.size() >= WORTH_A_STAMP) {
      workspace.digests().current(file, digest.algorithm()).ifPresent(stamps::add);
    }
  }
}
