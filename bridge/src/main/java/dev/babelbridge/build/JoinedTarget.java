package dev.babelbridge.build;

import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All sources, one after the other, in one file or one text. */
final class JoinedTarget implements Target {
  private final Path cwd;
  private final @Nullable Path file;
  private final Consumer<String> reader;
  private final Options options;
  private final String mapName;
  private final Map<InputFile, Part> parts = new HashMap<>();
  private List<InputFile> order = List.of();

  /**
   * Whether the file is free to be written even where it lies among the inputs: it is new, or the
   * configs ignore it. Otherwise nothing tells an earlier output from a source.
   */
  private boolean free;

  private record Part(String code, @Nullable String map) {
    boolean isSame(@Nullable Part other) {
      return other != null && code.equals(other.code) && Objects.equals(map, other.map);
    }
  }

  /** Without a file, the reader gets the text. */
  JoinedTarget(BuildSettings settings, @Nullable Path file, Consumer<String> reader) {
    this.cwd = settings.cwd();
    this.file = file;
    this.reader = reader;
    this.free = file == null || !Files.exists(file);
    this.options = settings.options();
    this.mapName =
        Objects.requireNonNullElse(
            settings.naming().joinedMap(),
            file == null ? "stdout" : String.valueOf(file.getFileName()));
  }

  @Override
  public boolean isOutput(Path entry, Path base) {
    return free && isFile(entry);
  }

  @Override
  public List<Path> folders() {
    return List.of();
  }

  @Override
  public void begin(List<InputFile> all) {
    order = all;
  }

  @Override
  public boolean joins() {
    return true;
  }

  private boolean isFile(Path path) {
    return file != null && OutputFiles.same(file, path);
  }

  @Override
  public Options optionsFor(InputFile source) {
    Path folder = file == null ? cwd : PathNames.folderOf(file);
    Options.Builder own = options.toBuilder();
    own.set(
        "sourceFileName",
        source.equals(InputFile.TEXT) ? "stdin" : PathNames.relative(folder, source.file()));
    return (asked().equals("inline") ? own.sourceMaps(true) : own).build();
  }

  private Object asked() {
    return Objects.requireNonNullElse(options.asMap().get("sourceMaps"), "");
  }

  @Override
  public void put(InputFile source, @Nullable TransformResult result, WrittenFiles written) {
    boolean changed;
    if (result == null || result.ignored()) {
      free |= isFile(source.file());
      changed = parts.remove(source) != null;
    } else {
      Part part = new Part(result.code(), result.sourceMap().orElse(null));
      changed = !part.isSame(parts.put(source, part));
    }
    if (changed) {
      written.markChanged();
    }
  }

  @Override
  public void drop(InputFile source) {
    parts.remove(source);
  }

  @Override
  public void finish(boolean failed, WrittenFiles written) {
    for (InputFile source : order) {
      if (!free && !source.equals(InputFile.TEXT) && isFile(source.file())) {
        String message = "the joined output would replace the input " + source.file();
        throw BuildException.of(BuildException.Kind.OUT_FILE_IS_INPUT, message, source.file());
      }
    }
    List<Part> present = order.stream().map(parts::get).filter(Objects::nonNull).toList();
    if (!present.isEmpty() || !failed) {
      join(present, written);
    }
  }

  private void join(List<Part> present, WrittenFiles written) {
    StringBuilder code = new StringBuilder();
    List<SourceMaps.Section> sections = new ArrayList<>();
    int line = 0;
    for (Part part : present) {
      if (part.map() != null) {
        sections.add(new SourceMaps.Section(line, part.map()));
      }
      code.append(part.code()).append('\n');
      line += (int) part.code().chars().filter(c -> c == '\n').count() + 1;
    }

    boolean wanted = !asked().equals("") && !asked().equals(false);
    Object root = options.asMap().get("sourceRoot");
    if (wanted && (file == null || asked().equals("inline"))) {
      code.append('\n').append(SourceMaps.inline(SourceMaps.join(mapName, root, sections)));
    }
    if (file == null) {
      reader.accept(code.append('\n').toString());
      return;
    }
    String text = code.toString();
    if (!asked().equals("inline") && (wanted || !sections.isEmpty())) {
      Path mapFile = SourceMaps.fileBeside(file);
      written.write(mapFile, SourceMaps.join(mapName, root, sections));
      text = SourceMaps.linked(text, mapFile, options);
    }
    written.write(file, text);
  }
}
