package dev.babelbridge.ssr.internal.project;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Text;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Reads a build's files, and remembers each path whose change calls for a new one. Thread-safe. */
public final class Inputs {
  private final Charset encoding;
  private final Findings findings;
  private final Set<Path> paths = ConcurrentHashMap.newKeySet();

  @SuppressWarnings("ThreadLocalUsage") // Set only for the length of a call.
  private final ThreadLocal<Set<Path>> noted = new ThreadLocal<>();

  /**
   * @param encoding of the files that are not Unicode
   */
  public Inputs(Charset encoding, Findings findings) {
    this.encoding = encoding;
    this.findings = findings;
  }

  /** A path that need not exist. A folder stands for the names in it. */
  public void dependOn(Path path) {
    paths.add(path);
    Set<Path> own = noted.get();
    if (own != null) {
      own.add(path);
    }
  }

  public void dependOn(Collection<Path> more) {
    more.forEach(this::dependOn);
  }

  /** Does some work, and also adds to a set what this thread comes to depend on meanwhile. */
  public <T> T noting(Set<Path> read, Supplier<T> work) {
    noted.set(read);
    try {
      return work.get();
    } finally {
      noted.remove();
    }
  }

  public Set<Path> paths() {
    return Set.copyOf(paths);
  }

  public boolean isFile(Path path) {
    dependOn(path);
    return Files.isRegularFile(path);
  }

  /** A file's text, or nothing and an error. */
  public Optional<String> read(Path file) {
    dependOn(file);
    try {
      return Optional.of(Text.decode(Disk.read(file), encoding));
    } catch (IOException e) {
      findings.fail(Problem.of(file, e));
      return Optional.empty();
    }
  }

  /** Like {@link #read}, for a file that need not be there. */
  public Optional<String> readIfThere(Path file) {
    return isFile(file) ? read(file) : Optional.empty();
  }
}
