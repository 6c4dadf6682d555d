package dev.babelbridge.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads files and variables, and records each answer as a {@link Fact}. A file that is missing is a
 * fact too. Safe from any thread.
 */
public final class Reads {
  private final Workspace workspace;
  private final Set<Fact> facts = new LinkedHashSet<>();
  private final Set<Output> outputs = new LinkedHashSet<>();
  private volatile boolean repeatable = true;

  public Reads(Workspace workspace) {
    this.workspace = workspace;
  }

  public Workspace workspace() {
    return workspace;
  }

  public Kind kind(Path path) {
    Kind kind = Disk.kind(path);
    record(new Fact.Is(path, kind));
    return kind;
  }

  public byte[] read(Path file) throws IOException {
    byte[] content = attempt(file, () -> Disk.read(file));
    record(new Fact.Content(file, Digest.of(content)));
    return content;
  }

  /**
   * The {@link Manifests#essentials} of a package.json, so that a new version or dependency in it
   * outdates nothing.
   */
  public String manifest(Path file) throws IOException {
    byte[] content = attempt(file, () -> Disk.read(file));
    try {
      String essentials = Manifests.essentials(Text.decode(content));
      record(Fact.Manifest.of(file, essentials));
      return essentials;
    } catch (IOException notText) {
      record(new Fact.Content(file, Digest.of(content)));
      throw notText;
    }
  }

  /** Streams the file through a hash, unless the digest of this version of it is known. */
  public Digest digest(Path file, String algorithm) throws IOException {
    Digest digest = attempt(file, () -> workspace.digests().of(file, algorithm));
    record(new Fact.Content(file, digest));
    return digest;
  }

  public List<String> list(Path folder) throws IOException {
    List<String> names = attempt(folder, () -> Disk.list(folder));
    record(Fact.Listing.of(folder, names));
    return names;
  }

  public Stamp stat(Path path) throws IOException {
    Stamp stamp = attempt(path, () -> Stamp.of(path));
    record(new Fact.Stat(path, stamp.size(), stamp.modified()));
    return stamp;
  }

  /** See {@link Disk#realPath}. */
  public Path realPath(Path path) {
    Path real = Disk.realPath(path);
    record(new Fact.Resolves(path, real));
    return real;
  }

  /** Call before looking at any path that source code named. See {@link Workspace#confine}. */
  public void confine(Path file) throws Workspace.Forbidden {
    if (!workspace.roots().isEmpty()) {
      workspace.confine(file, realPath(file));
    }
  }

  public @Nullable String variable(String name) {
    String value = workspace.variable(name);
    record(Fact.Variable.of(name, value));
    return value;
  }

  public List<String> variableNames() {
    variable(Fact.Variable.NAMES);
    return workspace.variableNames();
  }

  /** Notes that the result holds for today only. */
  public void dependOnDate() {
    record(Fact.Today.now());
  }

  /** Puts an output file in place, as every later use of the result will. */
  public void emit(Output output) throws IOException {
    workspace.outputs().place(output);
    synchronized (this) {
      outputs.add(output);
    }
  }

  /** Notes that the result depends on something that no fact describes. */
  public void markUnrepeatable() {
    repeatable = false;
  }

  /** Whether the same facts are sure to give the same result again. */
  public boolean repeatable() {
    return repeatable;
  }

  /** Takes over the facts that another recorder holds now. */
  public void include(Reads other) {
    include(other.facts());
    if (!other.repeatable) {
      markUnrepeatable();
    }
  }

  /** Takes over the facts of a result that this one is made from. */
  public synchronized void include(List<Fact> theirs) {
    facts.addAll(theirs);
  }

  public synchronized List<Fact> facts() {
    return List.copyOf(facts);
  }

  public synchronized List<Output> outputs() {
    return List.copyOf(outputs);
  }

  private synchronized void record(Fact fact) {
    facts.add(fact);
  }

  /** A failure is explained by what stands at the path, or else may be a passing one. */
  private <T> T attempt(Path path, PathLocks.Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (IOException e) {
      if (kind(path) != Kind.NONE) {
        markUnrepeatable();
      }
      throw e;
    }
  }
}
