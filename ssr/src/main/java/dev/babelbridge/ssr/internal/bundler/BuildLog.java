package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.BundleException;
import dev.babelbridge.ssr.BundleException.Problem;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Message;
import dev.babelbridge.ssr.internal.format.SourceMap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one build has read, and what it has to tell. Thread-safe. */
final class BuildLog {
  private static final Comparator<Problem> ORDER =
      Comparator.comparing((Problem problem) -> String.valueOf(problem.file()))
          .thenComparingInt(Problem::line)
          .thenComparingInt(Problem::column)
          .thenComparing(Problem::reason);

  private final BundlerSettings settings;
  private final Set<Problem> problems = new ConcurrentSkipListSet<>(ORDER);
  private final Map<String, Problem> byCause = new HashMap<>();
  private final Set<String> warnings = new ConcurrentSkipListSet<>();
  private final Set<Path> dependencies = ConcurrentHashMap.newKeySet();
  private final Map<Path, String> sourceMaps = new ConcurrentHashMap<>();
  private final Map<Path, Path> realFiles = new ConcurrentHashMap<>();

  BuildLog(BundlerSettings settings) {
    this.settings = settings;
  }

  void dependsOn(Collection<Path> paths) {
    dependencies.addAll(paths);
  }

  Set<Path> dependencies() {
    return Set.copyOf(dependencies);
  }

  /** A file's text, or nothing and a problem. */
  Optional<String> read(Path file) {
    dependencies.add(file);
    try {
      return Optional.of(SourceFiles.read(file));
    } catch (IOException e) {
      Optional<String> legacy = readLegacy(file);
      if (legacy.isEmpty()) {
        fail(Problems.of(file, e));
      }
      return legacy;
    }
  }

  /** The text of a file that is not Unicode, if it is valid in the project's encoding. */
  Optional<String> readLegacy(Path file) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(SourceFiles.readBytes(file));
      return Optional.of(settings.encoding().newDecoder().decode(bytes).toString());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Notes that esbuild was given compiled code, so that its places are not the source's. */
  void compiled(Path file, String sourceMap) {
    sourceMaps.put(file, sourceMap);
  }

  /** Notes that esbuild knows a file by another name. */
  void renamed(Path alias, Path file) {
    realFiles.put(alias, file);
  }

  Path realFile(Path alias) {
    return realFiles.getOrDefault(alias, alias);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  void fail(Problem problem) {
    problems.add(problem);
  }

  /** Keeps one problem for a cause that many files share, such as a broken config. */
  synchronized void failOnce(String cause, Problem problem) {
    Problem earlier = byCause.get(cause);
    if (earlier == null || ORDER.compare(problem, earlier) < 0) {
      if (earlier != null) {
        problems.remove(earlier);
      }
      byCause.put(cause, problem);
      problems.add(problem);
    }
  }

  void fail(Message error, String reason) {
    fail(locate(error, reason));
  }

  /** Takes over a result's errors, and its warnings about the project's own files. */
  void add(LinkResult result) {
    boolean modulesMissing = failed();
    for (Message error : result.errors()) {
      if (modulesMissing && error.text().startsWith("No matching export")) {
        continue;
      }
      Problem problem = locate(error, error.text());
      fail(problem);
      Optional<String> missing = unresolved(error).filter(path -> path.startsWith("."));
      if (missing.isPresent() && problem.file() != null) {
        awaitFile(problem.file(), missing.get());
      }
    }
    for (Message warning : result.warnings()) {
      Problem problem = locate(warning, warning.text());
      if (problem.file() != null && settings.packageOf(problem.file()).isEmpty()) {
        warn(problem.describe(settings.project()));
      }
    }
  }

  /** The missing file may come with any extension, or as a folder's index. */
  private void awaitFile(Path importer, String specifier) {
    try {
      Path wanted = importer.resolveSibling(specifier).normalize();
      dependsOn(List.of(wanted, wanted.resolveSibling("")));
    } catch (InvalidPathException e) {
      // No file of that name can appear.
    }
  }

  /** The specifier, if this is esbuild's error for an import that leads nowhere. */
  static Optional<String> unresolved(Message error) {
    Matcher matcher = Pattern.compile("Could not resolve \"(.*)\"").matcher(error.text());
    return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
  }

  boolean failed() {
    return !problems.isEmpty();
  }

  void throwIfFailed() {
    if (failed()) {
      throw new BundleException(settings.project(), List.copyOf(problems), dependencies());
    }
  }

  private Problem locate(Message message, String reason) {
    Path file =
        realFile(settings.project().resolve(message.file().split("\\?", -1)[0]).normalize());
    if (message.file().isEmpty() || file.equals(settings.madeUpEntry())) {
      return Problems.of(null, reason);
    }
    dependencies.add(file);
    String map = sourceMaps.get(file);
    if (map == null) {
      return Problems.at(file, message.line(), message.column(), reason);
    }
    try {
      return SourceMap.read(new ByteArrayInputStream(map.getBytes(StandardCharsets.UTF_8)))
          .position(message.line(), message.column() + 1)
          .map(place -> Problems.at(file, place.line(), place.column() - 1, reason))
          .orElse(Problems.of(file, reason));
    } catch (IOException e) {
      return Problems.of(file, reason);
    }
  }
}
