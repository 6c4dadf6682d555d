package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.MediaAsset;
import dev.babelbridge.build.FileDigests;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.internal.format.OutputFile;
import dev.babelbridge.ssr.internal.project.Findings;
import dev.babelbridge.ssr.internal.project.Inputs;
import dev.babelbridge.ssr.internal.project.Problem;
import dev.babelbridge.ssr.internal.project.Project;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

/** All that a browser may get from one build, by the decoded path of its URL. Thread-safe. */
public final class PublicFiles {
  public static final String FOLDER = "assets";
  public static final int HASH_LENGTH = 10;

  private final Project project;
  private final FileDigests digests;
  private final Findings findings;
  private final Inputs inputs;
  private final SortedMap<String, OutputFile> files = new ConcurrentSkipListMap<>();

  PublicFiles(Project project, FileDigests digests, Findings findings, Inputs inputs) {
    this.project = project;
    this.digests = digests;
    this.findings = findings;
    this.inputs = inputs;
  }

  public SortedMap<String, OutputFile> all() {
    return files;
  }

  /** The URL of a file among the assets. */
  public String url(String name) {
    return project.baseUrl() + FOLDER + "/" + name;
  }

  /** Adds an asset whose name has its hash already. */
  public void add(String name, byte[] bytes) {
    put("/" + FOLDER + "/" + name, OutputFile.of(bytes));
  }

  /** Adds an asset, and gives its hashed name. */
  public String addHashed(String name, String extension, OutputFile file) {
    String hashed = name + "-" + file.digest().substring(0, HASH_LENGTH) + extension;
    put("/" + FOLDER + "/" + hashed, file);
    return hashed;
  }

  /** Adds a copy of a file to the assets, and gives its hashed name. */
  public String addCopy(Path file) {
    inputs.dependOn(file);
    String extension = FileNames.extension(file).replaceAll("[^.\\w]", "_");
    try {
      return addHashed(
          FileNames.plainName(file), extension, OutputFile.copyOf(file, digests, true));
    } catch (IOException e) {
      findings.fail(Problem.of(file, e));
      return "unreadable";
    }
  }

  /** Adds a file whose name has its hash already, and which is copied as it is. */
  public void addNamed(String name, Path file, long size, String digest) {
    put("/" + FOLDER + "/" + name, new OutputFile(null, file, size, digest, true));
  }

  /** Adds what the media plugin has named. */
  public void addMedia(MediaAsset asset) {
    String digest = asset.digest().substring(asset.digest().indexOf(':') + 1);
    put(
        belowBaseUrl(asset.servedPath()),
        new OutputFile(null, asset.source(), asset.size(), digest, asset.hash().isPresent()));
  }

  /** A media URL's path without that of the base URL, which stands for {@code public/} itself. */
  private String belowBaseUrl(String path) {
    String base = project.baseUrl().replaceFirst("^(https?:)?//[^/]*", "");
    if (path.startsWith(base)) {
      return path.substring(base.length() - 1);
    }
    findings.warn(
        "The media plugin's URLs are not below %1$s: set its pathnamePrefix to \"%1$s\""
            .formatted(project.baseUrl()));
    return path;
  }

  private void put(String path, OutputFile file) {
    OutputFile other = files.putIfAbsent(path, file);
    if (other != null && !same(file, other)) {
      List<String> names = Stream.of(file, other).map(this::describe).sorted().toList();
      findings.fail(
          Problem.of(
              null,
              "%s and %s differ, but are both bound for %s. Rename one, or turn the hash option on"
                  .formatted(names.get(0), names.get(1), path)));
    }
  }

  private static boolean same(OutputFile file, OutputFile other) {
    try {
      // The media plugin's digest may be of another algorithm.
      return file.digest().equals(other.digest())
          || (other.source() != null && file.equalsFile(other.source()));
    } catch (IOException e) {
      return false;
    }
  }

  private String describe(OutputFile file) {
    return file.source() == null ? "a file of the build" : project.relative(file.source());
  }

  /**
   * Adds the project's {@code public} folder, below all else. Left out are hidden files, the page
   * template that Create React App keeps there, and the bundle itself.
   */
  void addPublicFolder() {
    project.publicFolder().ifPresent(this::addFolder);
  }

  private void addFolder(Path folder) {
    Path out = SourceFiles.realPath(project.given().out());
    inputs.dependOn(folder);
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.filter(path -> !path.startsWith(out)).toList()) {
        String path = "/" + folder.relativize(file).toString().replace(File.separatorChar, '/');
        if (path.equals("/index.html") || path.replace("/.well-known", "").contains("/.")) {
          continue;
        }
        inputs.dependOn(file);
        if (Files.isRegularFile(file) && !files.containsKey(path)) {
          files.put(path, OutputFile.copyOf(file, digests, false));
        }
      }
    } catch (IOException e) {
      findings.fail(Problem.of(folder, e));
    } catch (UncheckedIOException e) {
      findings.fail(Problem.of(folder, Objects.requireNonNull(e.getCause())));
    }
  }
}
