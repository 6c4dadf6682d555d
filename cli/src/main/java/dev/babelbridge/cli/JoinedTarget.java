package dev.babelbridge.cli;

import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code --out-file} or stdout: all sources, one after the other. */
final class JoinedTarget implements Target {
  /** Stands for standard input, which has no path. */
  static final Source STDIN = new Source(Path.of("stdin"), Path.of(""), true);

  private final Shell shell;
  private final @Nullable Path file;
  private final Options options;
  private final String mapName;
  private final Map<Source, Part> parts = new HashMap<>();
  private List<Source> order = List.of();

  /**
   * Whether the file is free to be written even where it lies among the inputs: it is new, or the
   * configs ignore it. Otherwise nothing tells an earlier output from a source.
   */
  private boolean free;

  private record Part(String code, @Nullable String map) {}

  JoinedTarget(Shell shell, FileFlags flags, Options options, @Nullable String mapName) {
    this.shell = shell;
    this.file = flags.outFile == null ? null : shell.path(flags.outFile);
    this.free = file == null || !Files.exists(file);
    this.options = options;
    this.mapName =
        Objects.requireNonNullElse(
            mapName, file == null ? "stdout" : String.valueOf(file.getFileName()));
  }

  @Override
  public boolean isOutput(Path entry, Path base) {
    return free && isFile(entry);
  }

  @Override
  public void begin(List<Source> all) {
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
  public Options optionsFor(Source source) {
    Path folder = file == null ? shell.cwd() : file.resolve("..").normalize();
    Options.Builder own = options.toBuilder();
    own.set("sourceFileName", source.equals(STDIN) ? "stdin" : Shell.way(folder, source.file()));
    return (asked().equals("inline") ? own.sourceMaps(true) : own).build();
  }

  private Object asked() {
    return Objects.requireNonNullElse(options.asMap().get("sourceMaps"), "");
  }

  @Override
  public boolean put(Source source, @Nullable TransformResult result, Report report) {
    if (result == null || result.ignored()) {
      free |= isFile(source.file());
      return parts.remove(source) != null;
    }
    Part part = new Part(result.code(), result.sourceMap().orElse(null));
    return !part.equals(parts.put(source, part));
  }

  @Override
  public void drop(Source source) {
    parts.remove(source);
  }

  @Override
  public void finish(Report report) throws IOException {
    for (Source source : order) {
      if (!free && !source.equals(STDIN) && isFile(source.file())) {
        report.clearProgress();
        throw new UsageError(
            "--out-file would replace the input "
                + shell.show(source.file())
                + ". If it is an earlier output, --ignore it");
      }
    }
    List<Part> present = order.stream().map(parts::get).filter(Objects::nonNull).toList();
    if (present.isEmpty() && report.failed()) {
      return;
    }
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
      report.clearProgress();
      shell.out().append(code).append('\n').flush();
      return;
    }
    String text = code.toString();
    if (!asked().equals("inline") && (wanted || !sections.isEmpty())) {
      Path mapFile = SourceMaps.fileBeside(file);
      OutputFiles.write(mapFile, SourceMaps.join(mapName, root, sections));
      text = SourceMaps.linked(text, mapFile, options);
    }
    OutputFiles.write(file, text);
    if (shell.terminal()) {
      report.summarise();
    }
  }
}
