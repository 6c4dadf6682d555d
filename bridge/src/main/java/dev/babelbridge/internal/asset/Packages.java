package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Text;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Looks a bare specifier up in npm packages, as Node does. */
final class Packages {
  private static final Pattern SPECIFIER = Pattern.compile("(?s)((?:@[^/]+/)?[^/]+)(.*)");

  private final Reads reads;
  private final SubpathMap subpaths;

  Packages(Reads reads, String condition) {
    this.reads = reads;
    this.subpaths = new SubpathMap(condition);
  }

  /** Where a package puts the specifier. That may be a folder, or for {@code exports}, nothing. */
  Optional<Path> find(String specifier, Path from) {
    List<Path> folders = readableFoldersUp(from);
    for (Path folder : folders) {
      Map<String, @Nullable Object> own = manifest(folder);
      if (own.isEmpty()) {
        continue;
      }
      if (specifier.startsWith("#")) {
        return subpaths
            .target(own.get("imports"), specifier)
            .flatMap(
                target ->
                    target.startsWith("./")
                        ? Optional.of(folder.resolve(target).normalize())
                        : installed(target, folders));
      }
      if (own.get("name") instanceof String name
          && specifier.startsWith(name + "/")
          && own.get("exports") != null) {
        return Optional.of(exported(folder, own, specifier.substring(name.length())));
      }
      break;
    }
    return installed(specifier, folders);
  }

  private Optional<Path> installed(String specifier, List<Path> folders) {
    Matcher parts = SPECIFIER.matcher(specifier);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String subpath = parts.group(2);
    for (Path folder : folders) {
      Path root = folder.resolve("node_modules").resolve(parts.group(1)).normalize();
      if (Locator.kind(reads, root) != Kind.DIRECTORY) {
        continue;
      }
      Map<String, @Nullable Object> manifest = manifest(root);
      if (manifest.get("exports") != null && !subpath.isEmpty()) {
        return Optional.of(exported(root, manifest, subpath));
      }
      Path file = root.resolve("." + subpath).normalize();
      if (Locator.kind(reads, file) != Kind.NONE) {
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }

  private Path exported(Path root, Map<String, @Nullable Object> manifest, String subpath) {
    String reason =
        "the \"exports\" of %s do not offer \".%s\". Import a path that they list"
            .formatted(root.resolve("package.json"), subpath);
    return subpaths
        .target(manifest.get("exports"), "." + subpath)
        .filter(target -> target.startsWith("./"))
        .map(target -> root.resolve(target).normalize())
        .orElseThrow(() -> new Refusal(reason));
  }

  private List<Path> readableFoldersUp(Path from) {
    List<Path> folders = new ArrayList<>();
    for (Path folder = from; folder != null; folder = folder.getParent()) {
      if (readable(folder) || readable(folder.resolve("node_modules"))) {
        folders.add(folder);
      }
    }
    return folders;
  }

  private boolean readable(Path path) {
    try {
      reads.confine(path);
      return true;
    } catch (Workspace.Forbidden e) {
      return false;
    }
  }

  /** Empty where the folder has no package.json. */
  private Map<String, @Nullable Object> manifest(Path folder) {
    Path file = folder.resolve("package.json");
    if (!readable(file) || reads.kind(file) != Kind.FILE) {
      return Map.of();
    }
    try {
      return Fields.parse(Text.decode(reads.read(file))).map();
    } catch (IOException e) {
      throw Refusal.unreadable(file, e);
    } catch (IllegalArgumentException e) {
      throw new Refusal(file + ": " + e.getMessage());
    }
  }
}
