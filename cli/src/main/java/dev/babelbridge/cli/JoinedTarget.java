package dev.babelbridge.cli;

import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import java.io.IOException;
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

  private record Part(String code, @Nullable String map) {}

  JoinedTarget(Shell shell, FileFlags flags, Options options, @Nullable String mapName) {
    this.shell = shell;
    this.file = flags.outFile == null ? null : shell.path(flags.outFile);
    this.options = options;
    this.mapName =
        Objects.requireNonNullElse(
            mapName, file == null ? "stdout" : String.valueOf(file.getFileName()));
  }

  @Override
  public boolean isOutput(Path entry, Path base) {
    return entry.equals(file);
  }

  @Override
  public void begin(List<Source> all) {
    order = all;
    for (Source source : all) {
      if (file != null && !source.equals(STDIN) && OutputFiles.same(file, source.file())) {
        throw new UsageError("--out-file would replace the input " + shell.show(source.file()));
      }
    }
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
