package dev.babelbridge.build;

import dev.babelbridge.internal.files.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps an output from replacing an input or another source's output. All go by their real paths,
 * since links give a file several names.
 */
final class OutputClaims {
  private static final boolean CASE_MATTERS = "Linux".equals(System.getProperty("os.name"));

  private final Set<Path> sources = new HashSet<>();
  private final Map<Path, Path> sourceOfOutput = new HashMap<>();

  /** Following a path's links costs a system call for each of its names. */
  private final Map<Path, Path> realFolders = new HashMap<>();

  /** Starts a build. A source that is gone gives up its output. */
  void begin(List<InputFile> all) {
    sources.clear();
    realFolders.clear();
    Set<Path> present = new HashSet<>();
    for (InputFile source : all) {
      present.add(source.file());
      sources.add(realPath(source.file()));
    }
    sourceOfOutput.values().retainAll(present);
  }

  void claim(InputFile source, Path output) {
    Path real = realPath(output);
    if (sources.contains(real) || OutputFiles.same(output, source.file())) {
      throw BuildException.replacesInput(source.file(), output);
    }
    Path earlier = sourceOfOutput.putIfAbsent(real, source.file());
    if (earlier != null && !earlier.equals(source.file())) {
      throw BuildException.clash(source.file(), output, earlier);
    }
  }

  private Path realPath(Path file) {
    Path name = file.getFileName();
    // Where letter case is ignored, only the system knows how a name is really spelled.
    if (name == null || !CASE_MATTERS || Files.isSymbolicLink(file)) {
      return Disk.realPath(file);
    }
    return realFolders.computeIfAbsent(PathNames.folderOf(file), Disk::realPath).resolve(name);
  }
}
