package dev.babelbridge.build;

import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import dev.babelbridge.internal.files.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One output for each source, as {@code @babel/cli} writes them with {@code --out-dir}. */
final class FolderTarget implements Target {
  private final BuildSettings settings;
  private final Path outDir;
  private final OutputClaims claims = new OutputClaims();

  /** An {@code outDir} that is relative is taken from each input. */
  FolderTarget(BuildSettings settings, Path outDir) {
    this.settings = settings;
    this.outDir = outDir;
  }

  private Path folderFor(Path base) {
    return outDir.isAbsolute() ? outDir : base.resolve(outDir).normalize();
  }

  @Override
  public boolean isOutput(Path entry, Path base) {
    return entry.equals(folderFor(base));
  }

  @Override
  public List<Path> folders() {
    if (outDir.isAbsolute()) {
      return List.of(outDir);
    }
    Set<Path> folders = new LinkedHashSet<>();
    for (Path input : settings.inputs().named()) {
      folders.add(folderFor(Files.isDirectory(input) ? input : PathNames.folderOf(input)));
    }
    settings.inputs().listed().forEach(input -> folders.add(folderFor(input.base())));
    return List.copyOf(folders);
  }

  @Override
  public void prepare(List<InputFile> all) {
    for (Path folder : folders()) {
      try {
        if (!Files.isDirectory(folder)) {
          Files.createDirectories(Disk.realPath(folder));
        }
      } catch (IOException e) {
        throw BuildException.cannot("prepare " + folder, folder, e);
      }
    }
  }

  @Override
  public void begin(List<InputFile> all) {
    claims.begin(all);
  }

  private Path copyOf(InputFile source) {
    return folderFor(source.base()).resolve(source.belowBase());
  }

  private Path outputOf(InputFile source) {
    BuildSettings.Naming naming = settings.naming();
    Path copy = copyOf(source);
    return naming.keepExtension()
        ? copy
        : PathNames.withExtension(copy, Objects.requireNonNullElse(naming.extension(), ".js"));
  }

  @Override
  public Options optionsFor(InputFile source) {
    String name = PathNames.relative(PathNames.folderOf(outputOf(source)), source.file());
    return settings.options().toBuilder().set("sourceFileName", name).build();
  }

  @Override
  public void put(InputFile source, @Nullable TransformResult result, WrittenFiles written) {
    BuildSettings.Inputs inputs = settings.inputs();
    Path output;
    if (result != null && !result.ignored()) {
      output = outputOf(source);
      claims.claim(source, output);
      write(output, result, written);
    } else if (inputs.copyFiles() && (result == null || inputs.copyIgnored())) {
      output = copyOf(source);
      if (OutputFiles.same(output, source.file())) {
        return;
      }
      claims.claim(source, output);
      written.copy(source.file(), output);
    } else {
      return;
    }
    if (!OutputFiles.copyMode(source.file(), output)) {
      Path shown = output.startsWith(settings.cwd()) ? settings.cwd().relativize(output) : output;
      settings.listener().warning("Cannot change permissions of " + shown);
    }
  }

  private void write(Path output, TransformResult result, WrittenFiles written) {
    String code = result.code();
    if (result.sourceMap().isPresent()) {
      Path mapFile = SourceMaps.fileBeside(output);
      written.write(
          mapFile,
          SourceMaps.named(result.sourceMap().get(), String.valueOf(output.getFileName())));
      code = SourceMaps.linked(code, mapFile, settings.options());
    }
    written.writeCode(output, code);
  }
}
