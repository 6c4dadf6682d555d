package dev.babelbridge.ssr;

import dev.babelbridge.ssr.internal.format.Manifest;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a page of one bundle links to, for a host that writes HTML itself. It is what {@code render}
 * gets as {@code assets}. Immutable.
 */
public final class Assets {
  private final Manifest manifest;

  Assets(Manifest manifest) {
    this.manifest = manifest;
  }

  /** The same for two bundles only if all their files are. */
  public String version() {
    return manifest.id();
  }

  /** The URLs of the client's scripts, which are ES modules. */
  public List<String> scripts() {
    return List.copyOf(manifest.scripts());
  }

  /** The URLs of the stylesheets. */
  public List<String> styles() {
    return List.copyOf(manifest.styles());
  }

  /**
   * The URLs of the chunks that the scripts import, and of those that these lazy modules need.
   *
   * @param sources paths from the project's folder, such as {@code src/pages/Cart.tsx}
   */
  public List<String> preloads(String... sources) {
    Set<String> urls = new LinkedHashSet<>(manifest.preloads());
    for (String source : sources) {
      urls.addAll(manifest.chunks().getOrDefault(source.replaceFirst("^\\.?/", ""), List.of()));
    }
    return List.copyOf(urls);
  }

  /** A text that the bundler has left for the host, such as {@code document.html}. */
  public Optional<String> text(String name) {
    return Optional.ofNullable(manifest.texts().get(name));
  }

  boolean isOf(Manifest other) {
    return manifest.id().equals(other.id())
        && manifest.texts().equals(other.texts())
        && manifest.scripts().equals(other.scripts());
  }
}
