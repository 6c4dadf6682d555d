package dev.babelbridge.internal.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Freshness;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One way to name and store entries: by absolute paths, or by paths relative to a checkout. */
final class Keyspace {
  private static final int REMEMBERED_CHARS = 2 << 20;

  private final Workspace workspace;
  private final CacheSettings settings;
  private final @Nullable Checkout checkout;
  private final @Nullable Portability portability;
  private final EntryFormat format;
  private final String scope;

  /** By the conditions as they are stored. Entries that share them share the checking too. */
  private final Cache<String, Freshness> checks =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(REMEMBERED_CHARS)
          .<String, Freshness>weigher((text, check) -> text.length())
          .build();

  /** Without a checkout, it is the one of absolute paths. */
  Keyspace(Workspace workspace, CacheSettings settings, @Nullable Checkout checkout) {
    this.workspace = workspace;
    this.settings = settings;
    this.checkout = checkout;
    this.portability = checkout == null ? null : new Portability(checkout, settings.folder());
    this.format = new EntryFormat(workspace, checkout);
    List<Object> parts = new ArrayList<>(List.of(settings.scope(), workspace.windows()));
    parts.add(checkout == null ? workspace.cwd() : checkout.store(workspace.cwd()));
    for (Path root : workspace.roots()) {
      parts.add(checkout == null ? root : checkout.storeReal(root));
    }
    this.scope = Json.write(parts);
  }

  boolean isRelative() {
    return checkout != null;
  }

  /** Null if the call itself is bound to the checkout's path. */
  @Nullable String name(Key key) {
    Path file = key.file();
    if (checkout == null) {
      return name(key, String.valueOf(file), key.options());
    }
    // A tagged option, such as a regular expression, may be matched against absolute paths.
    if (!(key.operation().equals("transform") || key.isOfTool())
        || (file != null && !checkout.holds(file))
        || key.options().contains("$babelBridge")) {
      return null;
    }
    String options = checkout.withoutRoot(key.options());
    return PathMentions.inInput(options, workspace.cwd(), checkout)
        ? null
        : name(key, file == null ? "" : checkout.store(file), options);
  }

  private String name(Key key, String file, String options) {
    return Digest.of(String.join("\0", scope, key.operation(), file, options, key.input())).hex();
  }

  /** A new outcome's conditions, as they are stored; null if it cannot be kept here. */
  @Nullable String conditions(Key key, String source, Outcome outcome) {
    if (portability == null) {
      return format.encode(Conditions.of(outcome.facts()));
    }
    Conditions conditions = portability.of(key, source, outcome).orElse(null);
    // Restating asks for more than was looked at, which need not be so even here.
    Freshness here = conditions == null ? null : check(conditions);
    return conditions == null || here == null || !here.check() ? null : format.encode(conditions);
  }

  byte[] encode(String name, Entry entry) {
    return format.encode(name, entry);
  }

  /**
   * The entry with its facts as they apply here, not yet checked; null if it cannot apply.
   *
   * @throws RuntimeException if the bytes are not an entry of this name
   */
  @Nullable Entry decode(String name, byte[] bytes) {
    EntryFormat.Lines lines = EntryFormat.lines(name, bytes);
    Freshness freshness = checks.getIfPresent(lines.conditions());
    if (freshness == null) {
      freshness = check(format.conditions(lines));
      if (freshness == null) {
        return null;
      }
      checks.put(lines.conditions(), freshness);
    }
    return format.entry(lines, freshness);
  }

  private @Nullable Freshness check(Conditions conditions) {
    if (checkout == null || portability == null) {
      return new Freshness(workspace, conditions.facts());
    }
    if (conditions.otherCode() && settings.remote() == null) {
      return null;
    }
    List<Fact> facts = conditions.at(checkout).orElse(null);
    return facts == null || !portability.suitsHere(facts) ? null : new Freshness(workspace, facts);
  }
}
