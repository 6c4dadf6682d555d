package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.format.Manifest;
import dev.babelbridge.ssr.internal.project.Entries;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The app's manifest. It needs only the settings and the list of pages, and no compiler, so a
 * health check may ask for it. Its URLs and its id stay the same, so that Inertia does not take an
 * edit for a new release.
 */
final class Outline extends AppPart<Manifest> {
  Outline(Shared shared) {
    super(shared);
  }

  @Override
  Manifest build(Build build, Set<Path> changed, @Nullable Manifest before) {
    Entries entries = build.project().entries();
    build.link(Side.SERVER, "outline").configure();
    build.findings().throwIfFailed(build.inputs().paths());
    boolean hasClient = entries.client() != null || entries.pages() != null;
    return manifest(build.project().baseUrl(), hasClient, build.textsForHost());
  }

  static Manifest manifest(String baseUrl, boolean hasClient, Map<String, String> texts) {
    String folder = baseUrl + DevRoutes.FOLDER;
    return new Manifest(
        "dev",
        Manifest.SERVER,
        baseUrl,
        hasClient ? List.of(folder + DevRoutes.CLIENT) : List.of(),
        List.of(folder + DevRoutes.STYLES),
        List.of(),
        Map.of(),
        texts,
        List.of(),
        Map.of(),
        Map.of());
  }
}
