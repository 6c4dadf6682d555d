package dev.babelbridge.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Manifests;
import dev.babelbridge.internal.files.Text;
import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether an outcome holds in a checkout at another path. A path gets into an outcome in
 * four ways, and each is ruled out here:
 *
 * <ol>
 *   <li>it is written into the output, as by {@code react-jsx-source};
 *   <li>a config or import names it, and so means something else elsewhere;
 *   <li>code uses it unseen, which bundled plugins are known not to do;
 *   <li>something outside the checkout was read.
 * </ol>
 */
final class Portability {
  private static final int LARGEST_CONFIG = 1 << 20;
  private static final Pattern SCRIPT = Pattern.compile(".*\\.[cm]?[jt]s");
  private static final Pattern DATA = Pattern.compile(".*\\.(?:json[c5]?|s?css|sass)|\\.?[^.]+");

  /**
   * Packages that make no use of paths: the tables that Babel takes from a project, the code that
   * reads them, and the compiler of Tailwind 4.
   */
  private static final Pattern TABLES =
      Pattern.compile(
          ".*node_modules.(browserslist|caniuse-lite|electron-to-chromium|node-releases|baseline-browser-mapping|core-js-compat|tailwindcss.dist)[/\\\\](?!.*node_modules).*");

  private final Checkout checkout;
  private final @Nullable Path cacheDir;
  private final Cache<Fact.OfPath, Use> uses =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(2000).build();

  /** What a file that was read does with the checkout's path, from best to worst. */
  private enum Use {
    NONE,
    POSSIBLY,
    DEPENDS
  }

  Portability(Checkout checkout, @Nullable Path cacheDir) {
    this.checkout = checkout;
    this.cacheDir = cacheDir;
  }

  /** The conditions for using a new outcome at any path; empty if it is bound to this one. */
  Optional<Conditions> of(Key key, String source, Outcome outcome) {
    if (PathMentions.inOutput(outcome.reply().map(), checkout)
        || namesComponentAfterRoot(key, outcome)
        || !importsTravel(key, source, outcome)) {
      return Optional.empty();
    }
    Use use = worstUse(outcome.facts());
    boolean otherCode = use == Use.POSSIBLY || outcome.reply().flag("foreign");
    return use == Use.DEPENDS
        ? Optional.empty()
        : OutsideFacts.restate(outcome.facts(), checkout, cacheDir, otherCode);
  }

  /**
   * Whether the configs behind a stored outcome say nothing about the path that it is now used at.
   */
  boolean suitsHere(List<Fact> facts) {
    return worstUse(facts) != Use.DEPENDS;
  }

  /** preset-react names the component in an index file after the file's folder. */
  private boolean namesComponentAfterRoot(Key key, Outcome outcome) {
    Path file = key.file();
    return file != null
        && checkout.spellings().contains(file.getParent())
        && String.valueOf(file.getFileName()).startsWith("index")
        && outcome.reply().map().values().stream()
            .anyMatch(value -> value instanceof String text && text.contains("displayName"));
  }

  private boolean importsTravel(Key key, String source, Outcome outcome) {
    Path folder = key.file() == null ? null : key.file().getParent();
    boolean namesFiles = !outcome.media().isEmpty() || key.isOfTool();
    if (namesFiles
        && PathMentions.inInput(
            source, Objects.requireNonNullElse(folder, checkout.root()), checkout)) {
      return false;
    }
    return outcome.outputs().stream().allMatch(output -> checkout.holds(output.target()))
        && outcome.media().stream().allMatch(this::hasRelativeUrl);
  }

  /** With a {@code baseDir} outside the checkout, a URL leads through the checkout's own name. */
  private boolean hasRelativeUrl(Fields media) {
    Path file = checkout.root().resolve(media.string("source"));
    if (!checkout.holds(file)) {
      return false;
    }
    String inside = checkout.store(file).replace('\\', '/');
    String url = media.optionalString("pathname").orElse("");
    return checkout.spellings().stream()
        .map(folder -> "/" + folder.getFileName() + "/")
        .allMatch(name -> count(url, name) <= count(inside, name));
  }

  private static int count(String text, String part) {
    int count = 0;
    for (int at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) {
      count++;
    }
    return count;
  }

  private Use worstUse(List<Fact> facts) {
    Use worst = Use.NONE;
    for (Fact fact : facts) {
      if (fact instanceof Fact.Content || fact instanceof Fact.Manifest) {
        Fact.OfPath file = (Fact.OfPath) fact;
        Use use = Objects.requireNonNullElse(uses.get(file, this::use), Use.DEPENDS);
        worst = use.compareTo(worst) > 0 ? use : worst;
      }
    }
    return worst;
  }

  /** Null, and so not remembered, if the file is not as it was. */
  private @Nullable Use use(Fact.OfPath file) {
    Path path = file.path();
    String name = String.valueOf(path.getFileName());
    boolean installed = path.toString().contains("node_modules");
    boolean script = SCRIPT.matcher(name).matches();
    if (script
        ? installed && TABLES.matcher(path.toString()).matches()
        : installed || !DATA.matcher(name).matches()) {
      return Use.NONE;
    }
    if (file instanceof Fact.Content content && content.digest().size() > LARGEST_CONFIG) {
      return script ? Use.POSSIBLY : Use.NONE;
    }
    String text = text(file);
    if (text == null) {
      return null;
    }
    if (!installed && namesCheckout(text, path)) {
      return Use.DEPENDS;
    }
    if (script && ConfigCode.matchesPaths(text)) {
      // In a plugin, the same words are the fields of syntax trees.
      return name.startsWith("babel.config.") || name.startsWith(".babelrc")
          ? Use.DEPENDS
          : Use.POSSIBLY;
    }
    return script && ConfigCode.seesPath(text) ? Use.POSSIBLY : Use.NONE;
  }

  private boolean namesCheckout(String text, Path file) {
    // A package.json above the checkout can name it in its imports, or hold a config.
    return checkout.holds(file)
        ? PathMentions.inInput(text, Objects.requireNonNull(file.getParent()), checkout)
        : text.contains("\"imports\"")
            || text.contains("\"exports\"")
            || text.contains("\"babel\":")
            || !file.endsWith("package.json");
  }

  private static @Nullable String text(Fact.OfPath file) {
    try {
      byte[] bytes = Disk.read(file.path());
      if (file instanceof Fact.Content content) {
        Digest digest = content.digest();
        return Digest.of(bytes, digest.algorithm()).equals(digest) ? decode(bytes) : null;
      }
      String essentials = Manifests.essentials(decode(bytes));
      return Fact.Manifest.of(file.path(), essentials).equals(file) ? essentials : null;
    } catch (IOException | IllegalArgumentException goneOrUnknownAlgorithm) {
      return null;
    }
  }

  private static String decode(byte[] bytes) {
    try {
      return Text.decode(bytes);
    } catch (IOException notText) {
      return new String(bytes, UTF_8);
    }
  }
}
