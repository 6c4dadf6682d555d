package dev.babelbridge.cli;

import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import dev.babelbridge.internal.files.Disk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code --out-dir}: one output for each source. */
final class FolderTarget implements Target {
  private final Shell shell;
  private final FileFlags flags;
  private final String outDir;
  private final Options options;
  private final List<Path> named;

  /** Sources and outputs go by their real paths, since links give a file several names. */
  private final Set<Path> sources = new HashSet<>();

  private final Map<Path, Path> sourceOfOutput = new HashMap<>();

  FolderTarget(Shell shell, FileFlags flags, String outDir, Options options, List<Path> named) {
    this.shell = shell;
    this.flags = flags;
    this.outDir = outDir;
    this.options = options;
    this.named = named;
  }

  private Path folderFor(Path base) {
    return flags.relative ? base.resolve(outDir).normalize() : shell.path(outDir);
  }

  @Override
  public boolean isOutput(Path entry, Path base) {
    return entry.equals(folderFor(base));
  }

  @Override
  public void prepare(List<Source> all) {
    List<Path> folders =
        named.stream()
            .map(input -> Files.isDirectory(input) ? input : input.resolve("..").normalize())
            .map(this::folderFor)
            .distinct()
            .toList();
    if (flags.deleteDir) {
      folders.forEach(folder -> checkDeletable(folder, all));
    }
    for (Path folder : folders) {
      try {
        if (flags.deleteDir) {
          empty(folder);
        }
        Files.createDirectories(Disk.realPath(folder));
      } catch (IOException e) {
        throw new UncheckedIOException("cannot prepare " + folder + ": " + Disk.reason(e), e);
      }
    }
  }

  /** Any source may be a link into the folder. */
  private void checkDeletable(Path folder, List<Source> all) {
    Path real = Disk.realPath(folder);
    Stream.of(named.stream(), Stream.of(shell.cwd()), all.stream().map(Source::file))
        .flatMap(paths -> paths)
        .filter(kept -> kept.startsWith(folder) || Disk.realPath(kept).startsWith(real))
        .findFirst()
        .ifPresent(
            kept -> {
              throw new UsageError(
                  "--delete-dir-on-start would delete %s. Choose another --out-dir"
                      .formatted(shell.show(kept)));
            });
  }

  /** Removes links, never what they point at. */
  private static void empty(Path folder) throws IOException {
    if (Files.isSymbolicLink(folder)) {
      Files.delete(folder);
    } else if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path path : all.skip(1).sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  @Override
  public void begin(List<Source> all) {
    sources.clear();
    Set<Path> present = new HashSet<>();
    for (Source source : all) {
      present.add(source.file());
      sources.add(Disk.realPath(source.file()));
    }
    sourceOfOutput.values().retainAll(present);
  }

  private Path copyOf(Source source) {
    return folderFor(source.base()).resolve(source.base().relativize(source.file()));
  }

  private Path outputOf(Source source) {
    Path copy = copyOf(source);
    if (flags.keepExtension) {
      return copy;
    }
    String name = String.valueOf(copy.getFileName());
    String stem = name.substring(0, name.length() - FileFlags.extensionOf(copy).length());
    return copy.resolveSibling(stem + Objects.requireNonNullElse(flags.outExtension, ".js"));
  }

  @Override
  public Options optionsFor(Source source) {
    Path folder = outputOf(source).resolve("..").normalize();
    return options.toBuilder().set("sourceFileName", Shell.way(folder, source.file())).build();
  }

  @Override
  public boolean put(Source source, @Nullable TransformResult result, Report report)
      throws IOException {
    boolean changed;
    Path output;
    if (result != null && !result.ignored()) {
      output = outputOf(source);
      claim(source, output);
      changed = write(output, result);
      report.detail(Shell.way(shell.cwd(), source.file()) + " -> " + asWritten(source, output));
    } else if (flags.copyFiles && (result == null || !flags.noCopyIgnored)) {
      output = copyOf(source);
      if (OutputFiles.same(output, source.file())) {
        return false;
      }
      claim(source, output);
      changed = OutputFiles.copy(source.file(), output);
    } else {
      return false;
    }
    if (!OutputFiles.copyMode(source.file(), output)) {
      report.warn("Cannot change permissions of " + shell.show(output));
    }
    return changed;
  }

  /** An output's path, by way of {@code --out-dir} as the user wrote it. */
  private String asWritten(Source source, Path output) {
    if (flags.relative) {
      return shell.show(output);
    }
    Path below = folderFor(source.base()).relativize(output);
    return output.getFileSystem().getPath(outDir).resolve(below).normalize().toString();
  }

  private void claim(Source source, Path output) throws IOException {
    String name = shell.show(source.file()) + ": its output " + shell.show(output);
    Path real = Disk.realPath(output);
    if (sources.contains(real) || OutputFiles.same(output, source.file())) {
      throw new IOException(name + " would replace an input. Choose another --out-dir");
    }
    Path earlier = sourceOfOutput.putIfAbsent(real, source.file());
    if (earlier != null && !earlier.equals(source.file())) {
      throw new IOException(
          name + " is also that of " + shell.show(earlier) + ". Rename one, or --ignore it");
    }
  }

  private boolean write(Path output, TransformResult result) throws IOException {
    String code = result.code();
    boolean changed = false;
    if (result.sourceMap().isPresent()) {
      Path mapFile = SourceMaps.fileBeside(output);
      String map = SourceMaps.named(result.sourceMap().get(), String.valueOf(output.getFileName()));
      changed = OutputFiles.write(mapFile, map);
      code = SourceMaps.linked(code, mapFile, options);
    }
    return OutputFiles.write(output, code) || changed;
  }

  @Override
  public void finish(Report report) {
    report.summarise();
  }
}
