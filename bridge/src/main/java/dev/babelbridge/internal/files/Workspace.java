package dev.babelbridge.internal.files;

import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files and environment that one {@code Babel} sees. Safe from any thread. */
public final class Workspace {
  private final Path cwd;
  private final SortedMap<String, String> environment;
  private final List<Path> roots;
  private final Digests digests = new Digests();
  private final Outputs outputs = new Outputs(digests);

  /** A source or media file lies outside the folders that may be read. */
  public static final class Forbidden extends FileSystemException {
    private Forbidden(Path file) {
      super(file.toString(), null, "it lies outside the folders that may be read");
    }
  }

  /** With no {@code roots}, source and media may lie anywhere. */
  public Workspace(Path cwd, Map<String, String> environment, List<Path> roots) {
    this.cwd = cwd;
    SortedMap<String, String> variables =
        windows() ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new TreeMap<>();
    variables.putAll(environment);
    this.environment = Collections.unmodifiableSortedMap(variables);
    this.roots = roots.stream().map(Disk::realPath).toList();
  }

  /** The absolute working directory, whose file system is used throughout. */
  public Path cwd() {
    return cwd;
  }

  /** A path as JavaScript wrote it. */
  public Path path(String text) {
    return cwd.resolve(text);
  }

  public boolean windows() {
    return cwd.getFileSystem().getSeparator().equals("\\");
  }

  /** The real paths of the folders that source and media are confined to. */
  public List<Path> roots() {
    return roots;
  }

  public Digests digests() {
    return digests;
  }

  public Outputs outputs() {
    return outputs;
  }

  /** An environment variable, unrecorded. */
  public @Nullable String variable(String name) {
    return name.equals(Fact.Variable.NAMES)
        ? String.join("\0", environment.keySet())
        : environment.get(name);
  }

  List<String> variableNames() {
    return List.copyOf(environment.keySet());
  }

  /** Refuses a file whose real path is below no root, whether or not it exists. */
  public void confine(Path file) throws Forbidden {
    if (!roots.isEmpty()) {
      confine(file, Disk.realPath(file));
    }
  }

  void confine(Path file, Path real) throws Forbidden {
    for (Path root : roots) {
      if (real.startsWith(root)) {
        return;
      }
    }
    throw new Forbidden(file);
  }
}
