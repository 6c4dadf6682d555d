package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Hashes the files that a source seems to import, while Babel is still parsing it. This only fills
 * the workspace's digests, so a wrong guess changes no result.
 */
final class EarlyHashing {
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^(?:import|export) [^'\"\\n]*+['\"](\\.\\.?/[^'\"\\n]++)");

  private EarlyHashing() {}

  static ParallelWork<String> start(
      Workspace workspace, MediaOptions options, Path folder, String code) {
    Pattern media = Pattern.compile("(?i)\\.(?:" + String.join("|", options.extensions()) + ")$");
    List<String> specifiers =
        IMPORT.matcher(code).results().map(m -> m.group(1)).filter(media.asPredicate()).toList();
    return ParallelWork.start(
        specifiers,
        specifier -> {
          try {
            Path file = folder.resolve(specifier).normalize();
            workspace.confine(file);
            workspace.digests().of(file, options.digestAlgorithm());
          } catch (IOException | InvalidPathException ignored) {
            // If the file is really imported, it fails again and is reported then.
          }
        });
  }
}
