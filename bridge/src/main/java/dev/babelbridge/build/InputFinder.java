package dev.babelbridge.build;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.TemporaryFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Finds the files in the inputs, in the order of {@code @babel/cli}. */
final class InputFinder {
  private final BuildSettings.Inputs inputs;
  private final Target target;
  private final Consumer<Path> passedOver;
  private final List<InputFile> found = new ArrayList<>();

  private InputFinder(BuildSettings.Inputs inputs, Target target, Consumer<Path> passedOver) {
    this.inputs = inputs;
    this.target = target;
    this.passedOver = passedOver;
  }

  /** As the disk is now. A folder that cannot be read is listed like a source, and fails as one. */
  static List<InputFile> find(
      BuildSettings.Inputs inputs, Target target, Consumer<Path> passedOver) {
    InputFinder finder = new InputFinder(inputs, target, passedOver);
    if (inputs.text() != null) {
      finder.found.add(InputFile.TEXT);
    }
    inputs.named().forEach(finder::search);
    finder.found.addAll(inputs.listed());
    return finder.found;
  }

  private void search(Path input) {
    Kind kind = Disk.kind(input);
    if (kind == Kind.DIRECTORY) {
      walk(input, input);
    } else if (kind == Kind.FILE) {
      add(new InputFile(input, PathNames.folderOf(input), target.joins() || compilable(input)));
    }
  }

  private void walk(Path folder, Path base) {
    List<String> names;
    try {
      names = Disk.list(folder);
    } catch (NoSuchFileException goneMeanwhile) {
      return;
    } catch (IOException e) {
      found.add(new InputFile(folder, base, true));
      return;
    }
    for (String name : names) {
      Path entry = folder.resolve(name);
      if (target.isOutput(entry, base) || TemporaryFiles.isTemporary(name)) {
        continue;
      }
      if (Files.isDirectory(entry)) {
        if (!leadsBack(entry, base)) {
          walk(entry, base);
        }
      } else if (inputs.includeDotfiles() || !name.startsWith(".")) {
        add(new InputFile(entry, base, compilable(entry)));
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

  private boolean compilable(Path file) {
    String own = PathNames.extension(file).toLowerCase(Locale.ROOT);
    return inputs.extensions().contains(own)
        || (!own.isEmpty() && inputs.extensions().contains(own.substring(1)));
  }

  private void add(InputFile input) {
    if (input.compilable() || (inputs.copyFiles() && !target.joins())) {
      found.add(input);
    }
    if (!input.compilable()) {
      passedOver.accept(input.file());
    }
  }
}
