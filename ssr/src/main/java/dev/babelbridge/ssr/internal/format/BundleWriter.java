package dev.babelbridge.ssr.internal.format;

import static dev.babelbridge.ssr.internal.format.BundleFiles.Folder.PENDING;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Puts a bundle on disk, so that the folder holds the old one or the new one, wherever the process
 * is killed.
 *
 * <p>What differs is first written aside. One rename then makes that the {@linkplain
 * BundleFiles.Folder#PENDING pending} folder, where readers look first. Its files move into place,
 * with the manifest last, and the next build finishes a move that was cut short. Only files that a
 * manifest has listed are deleted.
 */
public final class BundleWriter {
  private static final String STAGING = ".babel-bridge-staging";

  private final Path folder;

  public BundleWriter(Path folder) {
    this.folder = folder;
  }

  /**
   * Refuses a folder that holds something else. With no sound manifest, there may be hidden files
   * such as .gitignore, and the parts of a bundle that is damaged or was cut short.
   */
  public void check() throws IOException {
    if (!Files.exists(folder) || manifestIn(folder).isPresent()) {
      return;
    }
    if (!Files.isDirectory(folder)) {
      throw new IOException("this is a file, and a bundle needs a folder");
    }
    List<String> names = names();
    boolean begun =
        Files.exists(folder.resolve(Manifest.SERVER + ".map"))
            || names.stream().anyMatch(name -> name.startsWith(STAGING));
    List<String> own =
        begun ? List.of(Manifest.NAME, Manifest.PUBLIC, "server", "maps") : List.of();
    if (!names.stream().allMatch(name -> name.startsWith(".") || own.contains(name))) {
      throw new IOException(
          "this folder holds files that are not a bundle: empty it, or choose another");
    }
  }

  /**
   * Brings the folder up to date, and says whether anything had to be written.
   *
   * @param files all but the manifest, by their paths in the folder
   * @param keepPrevious whether the hashed files of the bundle that is there now stay
   */
  public boolean write(Manifest manifest, Map<String, OutputFile> files, boolean keepPrevious)
      throws IOException {
    check();
    finishPending();
    Optional<Manifest> old = manifestIn(folder).filter(any -> keepPrevious);
    Map<String, OutputFile> changed = new LinkedHashMap<>(files);
    Map<String, Manifest.Entry> kept = old.map(was -> toKeep(was, manifest)).orElse(Map.of());
    OutputFile listing = OutputFile.of(manifest.withPrevious(kept).toJson());
    for (Map.Entry<String, OutputFile> file : files.entrySet()) {
      if (file.getValue().equalsFile(folder.resolve(file.getKey()))) {
        changed.remove(file.getKey());
      }
    }
    if (!changed.isEmpty() || !listing.equalsFile(folder.resolve(Manifest.NAME))) {
      changed.put(Manifest.NAME, listing);
      stage(changed);
      finishPending();
    }
    deleteAbandoned();
    return !changed.isEmpty();
  }

  /** A build that replaces no hashed file keeps those that the last one kept. */
  private static Map<String, Manifest.Entry> toKeep(Manifest old, Manifest now) {
    Map<String, Manifest.Entry> kept = new TreeMap<>();
    for (Map<String, Manifest.Entry> files : List.of(old.publicFiles(), old.previous())) {
      if (kept.isEmpty()) {
        kept.putAll(files);
        kept.keySet().removeAll(now.publicFiles().keySet());
        kept.values().removeIf(entry -> !entry.immutable());
      }
    }
    return kept;
  }

  private void stage(Map<String, OutputFile> files) throws IOException {
    Path staging =
        folder.resolve(STAGING + "-" + ProcessHandle.current().pid() + "-" + UUID.randomUUID());
    try {
      for (Map.Entry<String, OutputFile> file : files.entrySet()) {
        Path copy = staging.resolve(file.getKey());
        Files.createDirectories(copy.resolveSibling(""));
        try (InputStream in = file.getValue().open()) {
          Files.copy(in, copy);
        }
      }
      Files.move(staging, folder.resolve(PENDING), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      deleteTree(staging);
    }
  }

  /** Each step may be taken again. */
  private void finishPending() throws IOException {
    Path pending = folder.resolve(PENDING);
    Optional<Manifest> next = manifestIn(pending);
    if (next.isPresent()) {
      Set<Path> wanted = listed(next.get());
      // First, since a name that was a file may now be a folder, or differ only in letter case.
      for (Path old : inPlace().map(this::listed).orElse(Set.of())) {
        if (!wanted.contains(old) && !isOneOf(old, wanted)) {
          delete(old);
        }
      }
      Files.createDirectories(folder.resolve(Manifest.PUBLIC));
      List<Path> files = walk(pending).stream().filter(Files::isRegularFile).toList();
      Path manifest = pending.resolve(Manifest.NAME);
      for (Path file : files) {
        if (!file.equals(manifest)) {
          Path target = folder.resolve(pending.relativize(file));
          Files.createDirectories(target.resolveSibling(""));
          Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
        }
      }
      Files.move(manifest, folder.resolve(Manifest.NAME), StandardCopyOption.ATOMIC_MOVE);
    }
    deleteTree(pending);
  }

  private Set<Path> listed(Manifest manifest) {
    Set<Path> files = new HashSet<>();
    Stream.of(manifest.publicFiles(), manifest.previous())
        .flatMap(entries -> entries.keySet().stream())
        .filter(Bundle::isPlain)
        .forEach(path -> files.add(folder.resolve(Manifest.PUBLIC + path)));
    manifest.privateFiles().stream()
        .filter(name -> Bundle.isPlain("/" + name))
        .forEach(name -> files.add(folder.resolve(name)));
    return files;
  }

  /** Clears up after builds that were killed before their rename. */
  private void deleteAbandoned() throws IOException {
    Pattern owner = Pattern.compile(Pattern.quote(STAGING) + "-(\\d{1,18})-.*");
    for (String name : names()) {
      Matcher pid = owner.matcher(name);
      if (pid.matches() && ProcessHandle.of(Long.parseLong(pid.group(1))).isEmpty()) {
        deleteTree(folder.resolve(name));
      }
    }
  }

  private static void deleteTree(Path top) throws IOException {
    for (Path path : walk(top)) {
      Files.deleteIfExists(path);
    }
  }

  /** A folder comes after all that is in it. */
  private static List<Path> walk(Path top) throws IOException {
    try (Stream<Path> tree = Files.walk(top)) {
      return tree.sorted(Comparator.reverseOrder()).toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  private List<String> names() throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(path -> String.valueOf(path.getFileName())).toList();
    }
  }

  /** Where names ignore case, a renamed file is still the old one. */
  private static boolean isOneOf(Path old, Set<Path> files) throws IOException {
    for (Path file : files) {
      if (file.toString().equalsIgnoreCase(old.toString())
          && Files.exists(old)
          && Files.exists(file)
          && Files.isSameFile(file, old)) {
        return true;
      }
    }
    return false;
  }

  /** Deletes a file, and the folders that this leaves empty. */
  private void delete(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try {
      for (Path path = file; path != null && !path.equals(folder); path = path.getParent()) {
        Files.delete(path);
      }
    } catch (DirectoryNotEmptyException e) {
      // It holds other files, and so do the folders above it.
    }
  }

  /** The manifest that a pending one is about to replace. */
  private Optional<Manifest> inPlace() {
    return read(
        new BundleFiles() {
          @Override
          public InputStream open(String name) throws IOException {
            return Files.newInputStream(folder.resolve(name));
          }

          @Override
          public String describe(String name) {
            return name;
          }
        });
  }

  private static Optional<Manifest> manifestIn(Path place) {
    return read(new BundleFiles.Folder(place));
  }

  private static Optional<Manifest> read(BundleFiles files) {
    try {
      return Optional.of(Manifest.read(files));
    } catch (UnusableBundle e) {
      return Optional.empty();
    }
  }
}
