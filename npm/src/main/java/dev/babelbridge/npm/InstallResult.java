package dev.babelbridge.npm;

import java.nio.file.Path;
import java.util.List;

/** What an install did. */
public final class InstallResult {
  private final Path folder;
  private final int packages;
  private final int downloaded;
  private final List<String> warnings;

  InstallResult(Path folder, int packages, int downloaded, List<String> warnings) {
    this.folder = folder;
    this.packages = packages;
    this.downloaded = downloaded;
    this.warnings = List.copyOf(warnings);
  }

  /** The {@code node_modules} beside the lock file. */
  public Path folder() {
    return folder;
  }

  /** How many packages were unpacked. Links to workspaces do not count. */
  public int packages() {
    return packages;
  }

  /** How many of them were not in the cache. */
  public int downloaded() {
    return downloaded;
  }

  /** One message for each optional package that its registry does not have. */
  public List<String> warnings() {
    return warnings;
  }

  /** A line for a log. */
  @Override
  public String toString() {
    return "Installed %d %s (%d downloaded) into %s"
        .formatted(packages, packages == 1 ? "package" : "packages", downloaded, folder);
  }
}
