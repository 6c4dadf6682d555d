package dev.babelbridge.polyglot;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.MediaAsset;
import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Gives each file the content that the loader is to see, and collects the media. */
final class Sources {
  private static final Pattern SCRIPT = Pattern.compile("(?i)\\.([cm]?[jt]s|[jt]sx|es6?)$");
  private static final Pattern JSON = Pattern.compile("(?i)\\.json$");

  private final Babel babel;
  private final Options options;
  private final Seen seen;
  private final Path realCwd;
  private final Map<String, MediaAsset> media = new ConcurrentHashMap<>();

  Sources(Babel babel, Options options, Seen seen) {
    this.babel = babel;
    this.options = options;
    this.seen = seen;
    this.realCwd = Disk.realPath(babel.cwd());
  }

  static boolean isScript(Path file) {
    return SCRIPT.matcher(file.toString()).find();
  }

  Map<String, MediaAsset> media() {
    return media;
  }

  /** The content of a file, given by its real path. */
  byte[] read(Path file) throws IOException {
    boolean script = isScript(file);
    if (script && !installed(file) && seen.kind(file) == Kind.FILE) {
      TransformResult result = compile(file);
      if (!result.ignored()) {
        return result.code().getBytes(UTF_8);
      }
    }
    byte[] bytes = seen.read(file);
    return JSON.matcher(file.toString()).find() ? Text.decode(bytes).getBytes(UTF_8) : bytes;
  }

  /** A project that itself lies below a node_modules is still compiled. */
  private boolean installed(Path file) {
    for (Path name : file.startsWith(realCwd) ? realCwd.relativize(file) : file) {
      if (name.toString().equals("node_modules")) {
        return true;
      }
    }
    return false;
  }

  private TransformResult compile(Path file) {
    // Configs apply below cwd as it was given, which may be through a link.
    Path named = file.startsWith(realCwd) ? babel.cwd().resolve(realCwd.relativize(file)) : file;
    Instant start = Instant.now();
    TransformResult result;
    try {
      result = babel.transformFile(named, options);
    } catch (BabelException e) {
      seen.watch(e.dependencies(), start);
      throw e;
    }
    seen.watch(result.dependencies(), start);
    for (String warning : result.warnings()) {
      System.getLogger("dev.babelbridge").log(System.Logger.Level.WARNING, warning);
    }
    for (MediaAsset asset : result.media()) {
      offer(asset);
    }
    return result;
  }

  /** Not an IOException, whose message {@code require} would drop. */
  private void offer(MediaAsset asset) {
    MediaAsset earlier = media.putIfAbsent(asset.servedPath(), asset);
    if (earlier != null
        && !earlier.source().equals(asset.source())
        && !earlier.digest().equals(asset.digest())) {
      throw new IllegalStateException(
          "%s and %s both have the URL %s. Turn on the hash option, or widen baseDir"
              .formatted(earlier.source(), asset.source(), asset.servedPath()));
    }
  }
}
