package dev.babelbridge.ssr.internal.bundler;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.BundleException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Puts a bundle on disk. What differs is first written aside, so that a full disk costs nothing,
 * and then moved into place, with the manifest last. Only files that the previous manifest lists
 * are deleted.
 */
public final class BundleFolder {
  private static final String STAGING = ".babel-bridge-staging";

  private final Path project;
  private final Path folder;

  public BundleFolder(Path project, Path folder) {
    this.project = project;
    this.folder = folder;
  }

  /** Refuses a folder that holds something else. */
  public void check() {
    try {
      previousFiles();
    } catch (IOException e) {
      throw failure(SourceFiles.reason(e));
    }
  }

  /** Whether anything had to be written. */
  public boolean write(LinkedApp app) {
    try {
      Set<Path> stale = previousFiles();
      Map<Path, OutputFile> changed = new LinkedHashMap<>();
      for (Map.Entry<String, OutputFile> file : app.files().entrySet()) {
        Path target = folder.resolve(file.getKey());
        stale.remove(target);
        if (!file.getValue().equalsFile(target)) {
          changed.put(target, file.getValue());
        }
      }
      if (!changed.isEmpty()) {
        replace(changed, stale);
      }
      deleteAbandoned();
      return !changed.isEmpty();
    } catch (IOException e) {
      String where = e instanceof FileSystemException failed ? failed.getFile() + ": " : "";
      throw failure("cannot write the bundle: " + where + SourceFiles.reason(e));
    }
  }

  private void replace(Map<Path, OutputFile> changed, Set<Path> stale) throws IOException {
    Path staging =
        Files.createDirectories(folder)
            .resolve(STAGING + "-" + ProcessHandle.current().pid() + "-" + UUID.randomUUID());
    Files.createDirectory(staging);
    Map<Path, Path> staged = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, OutputFile> file : changed.entrySet()) {
        Path copy = staging.resolve(String.valueOf(staged.size()));
        staged.put(file.getKey(), copy);
        try (InputStream in = file.getValue().open()) {
          Files.copy(in, copy);
        }
      }
      for (Path old : stale) {
        // A name that was a file may now be a folder, or the reverse.
        if (changed.keySet().stream().anyMatch(to -> to.startsWith(old) || old.startsWith(to))) {
          delete(old);
        }
      }
      for (Path target : staged.keySet()) {
        Files.createDirectories(target.resolveSibling(""));
      }
      Files.createDirectories(folder.resolve(LinkedApp.PUBLIC));
      for (Map.Entry<Path, Path> file : staged.entrySet()) {
        Files.move(file.getValue(), file.getKey(), StandardCopyOption.ATOMIC_MOVE);
      }
      for (Path old : stale) {
        if (!isOneOf(old, changed.keySet())) {
          delete(old);
        }
      }
    } finally {
      deleteStaging(staging);
    }
  }

  /** Clears up after builds that were killed. */
  private void deleteAbandoned() throws IOException {
    Pattern owner = Pattern.compile(Pattern.quote(STAGING) + "-(\\d{1,18})-.*");
    for (String name : names(folder)) {
      Matcher pid = owner.matcher(name);
      if (pid.matches() && ProcessHandle.of(Long.parseLong(pid.group(1))).isEmpty()) {
        deleteStaging(folder.resolve(name));
      }
    }
  }

  private static void deleteStaging(Path staging) throws IOException {
    for (String name : names(staging)) {
      Files.delete(staging.resolve(name));
    }
    Files.delete(staging);
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(path -> String.valueOf(path.getFileName())).toList();
    }
  }

  /** Where names ignore case, a renamed file is still the old one. */
  private static boolean isOneOf(Path old, Set<Path> files) throws IOException {
    for (Path file : files) {
      if (file.toString().equalsIgnoreCase(old.toString())
          && Files.exists(old)
          && Files.isSameFile(file, old)) {
        return true;
      }
    }
    return false;
  }

  /** Deletes a file, and the folders below public/ that this leaves empty. */
  private void delete(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    Path top = folder.resolve(LinkedApp.PUBLIC);
    try {
      for (Path path = file; path != null && !path.equals(top); path = path.getParent()) {
        Files.delete(path);
      }
    } catch (DirectoryNotEmptyException e) {
      // It holds other files, and so do the folders above it.
    }
  }

  /** The public files of the bundle that is there now. */
  private Set<Path> previousFiles() throws IOException {
    Set<Path> files = new HashSet<>();
    if (!Files.exists(folder)) {
      return files;
    }
    if (!Files.isDirectory(folder)) {
      throw failure("this is a file, and a bundle needs a folder");
    }
    JsonNode manifest = manifest();
    if (!manifest.path("version").isInt() || !manifest.path("server").isTextual()) {
      requireUnused();
    }
    Path top = folder.resolve(LinkedApp.PUBLIC);
    for (Map.Entry<String, JsonNode> entry : manifest.path(LinkedApp.PUBLIC).properties()) {
      Path file = top.resolve("./" + entry.getKey()).normalize();
      if (file.startsWith(top)) {
        files.add(file);
      }
    }
    return files;
  }

  /**
   * With no sound manifest, there may be hidden files such as .gitignore, and the parts of a bundle
   * that is damaged or was cut short.
   */
  private void requireUnused() throws IOException {
    List<String> names = names(folder);
    boolean begun =
        Files.exists(folder.resolve(LinkedApp.SERVER + ".map"))
            || names.stream().anyMatch(name -> name.startsWith(STAGING));
    List<String> own = begun ? List.of(LinkedApp.MANIFEST, LinkedApp.PUBLIC, "server") : List.of();
    if (!names.stream().allMatch(name -> name.startsWith(".") || own.contains(name))) {
      throw failure("this folder holds files that are not a bundle: empty it, or choose another");
    }
  }

  private JsonNode manifest() {
    try {
      return new ObjectMapper().readTree(Files.readAllBytes(folder.resolve(LinkedApp.MANIFEST)));
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }

  private BundleException failure(String reason) {
    return new BundleException(project, List.of(Problems.of(folder, reason)), Set.of());
  }
}
