package dev.babelbridge.ssr.internal.styles.scan;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Stamp;
import dev.babelbridge.internal.files.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds one stylesheet's candidates. A later scan reads only the files that have changed. */
public final class ClassScanner {
  private static final int HEAD_BYTES = 4096;

  /** No template is this large, and a data file should not fill the heap. */
  private static final long LARGEST_FILE = 32 << 20;

  /**
   * @param stamp null if it cannot vouch for the file
   */
  private record Scanned(@Nullable Stamp stamp, List<String> candidates) {}

  private Map<Path, Scanned> known = new HashMap<>();

  /**
   * All candidates, sorted.
   *
   * @param sources in the stylesheet's order
   * @param outputs folders that builds write to, which are left out
   * @param seen is told of each file and folder whose change may change the answer
   */
  public synchronized List<String> scan(
      List<SourceRule> sources, Set<Path> outputs, Consumer<Path> seen) {
    Map<Path, Scanned> now = new HashMap<>();
    Set<String> all = new HashSet<>();
    for (Path file : files(sources, outputs, seen)) {
      seen.accept(file);
      Scanned scanned = scan(file);
      now.put(file, scanned);
      all.addAll(scanned.candidates());
    }
    known = now;
    return all.stream().sorted().toList();
  }

  private static Set<Path> files(List<SourceRule> sources, Set<Path> outputs, Consumer<Path> seen) {
    Set<Path> files = new HashSet<>();
    for (int index = 0; index < sources.size(); index++) {
      if (!sources.get(index).negated()) {
        new SourceWalk(sources.get(index), exclusions(sources, index), outputs, seen).addTo(files);
      }
    }
    return files;
  }

  /** A source takes back an earlier exclusion by naming files, or a folder inside it. */
  private static List<PathsBelow> exclusions(List<SourceRule> sources, int index) {
    SourceRule source = sources.get(index);
    List<PathsBelow> patterns = new ArrayList<>();
    for (int at = 0; at < sources.size(); at++) {
      SourceRule other = sources.get(at);
      boolean inside = other.glob().isEmpty() && source.folder().startsWith(other.folder());
      boolean takenBack = at < index && (inside || !source.glob().isEmpty());
      if (other.negated() && !takenBack) {
        patterns.add(other.pattern());
      }
    }
    return patterns;
  }

  private Scanned scan(Path file) {
    Stamp stamp = Stamp.find(file);
    Scanned earlier = known.get(file);
    if (earlier != null && stamp != null && stamp.equals(earlier.stamp())) {
      return earlier;
    }
    Stamp trusted = stamp != null && stamp.settled() ? stamp : null;
    try {
      String text = stamp == null || stamp.size() > LARGEST_FILE ? "" : text(file);
      String extension = SourceWalk.extension(String.valueOf(file.getFileName()));
      return new Scanned(trusted, List.copyOf(Candidates.in(text, extension)));
    } catch (IOException asTailwindDoes) {
      return new Scanned(null, List.of());
    }
  }

  /** Nothing for a binary file. */
  private static String text(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Channels.newInputStream(Disk.open(file))) {
      bytes = in.readNBytes(HEAD_BYTES);
    }
    if (bytes.length == HEAD_BYTES && !isBinary(bytes)) {
      bytes = Disk.read(file);
    }
    return isBinary(bytes) ? "" : Text.decode(bytes, StandardCharsets.ISO_8859_1);
  }

  /** UTF-16 has zero bytes too, but never three in a row. */
  private static boolean isBinary(byte[] bytes) {
    for (int at = 2; at < Math.min(bytes.length, HEAD_BYTES); at++) {
      if (bytes[at] == 0 && bytes[at - 1] == 0 && bytes[at - 2] == 0) {
        return true;
      }
    }
    return false;
  }
}
