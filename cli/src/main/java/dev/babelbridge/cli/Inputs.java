package dev.babelbridge.cli;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Finds the files in the inputs, in the order of {@code @babel/cli}. */
final class Inputs {
  private final List<Path> named;
  private final FileFlags flags;
  private final Target target;
  private boolean passedOverTypeScript;

  Inputs(List<Path> named, FileFlags flags, Target target) {
    this.named = named;
    this.flags = flags;
    this.target = target;
  }

  /** As the disk is now. A folder that cannot be read is listed like a source, and fails as one. */
  List<Source> list() {
    List<Source> sources = new ArrayList<>();
    for (Path input : named) {
      Kind kind = Disk.kind(input);
      if (kind == Kind.DIRECTORY) {
        walk(input, input, sources);
      } else if (kind == Kind.FILE) {
        Path base = Objects.requireNonNull(input.getParent());
        add(new Source(input, base, flags.outDir == null || flags.compilable(input)), sources);
      }
    }
    return sources;
  }

  boolean passedOverTypeScript() {
    return passedOverTypeScript;
  }

  private void walk(Path folder, Path base, List<Source> sources) {
    List<String> names;
    try {
      names = Disk.list(folder);
    } catch (NoSuchFileException goneMeanwhile) {
      return;
    } catch (IOException e) {
      sources.add(new Source(folder, base, true));
      return;
    }
    for (String name : names) {
      Path entry = folder.resolve(name);
      if (target.isOutput(entry, base)) {
        continue;
      }
      if (Files.isDirectory(entry)) {
        if (!leadsBack(entry, base)) {
          walk(entry, base, sources);
        }
      } else if (flags.includeDotfiles || !name.startsWith(".")) {
        add(new Source(entry, base, flags.compilable(entry)), sources);
      }
    }
  }

  /** Whether a link points at a folder that the walk is already inside. */
  private static boolean leadsBack(Path folder, Path base) {
    if (!Files.isSymbolicLink(folder)) {
      return false;
    }
    Path real = Disk.realPath(folder);
    for (Path up = folder.getParent(); up != null && up.startsWith(base); up = up.getParent()) {
      if (Disk.realPath(up).startsWith(real)) {
        return true;
      }
    }
    return false;
  }

  private void add(Source source, List<Source> sources) {
    if (source.compilable() || (flags.copyFiles && flags.outDir != null)) {
      sources.add(source);
    }
    passedOverTypeScript |=
        !source.compilable()
            && FileFlags.extensionOf(source.file()).startsWith(".ts")
            && source.file().toString().matches(".*(?<!\\.d)\\.tsx?");
  }
}
