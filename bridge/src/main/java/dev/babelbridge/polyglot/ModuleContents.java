package dev.babelbridge.polyglot;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.MediaAsset;
import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import dev.babelbridge.build.SourceFiles;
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
final class ModuleContents {
  private static final Pattern STYLESHEET = Pattern.compile("(?i)\\.(p?css|s[ac]ss|less|styl)$");
  private static final Pattern JSON = Pattern.compile("(?i)\\.json$");

  private final Babel babel;
  private final Options options;
  private final LoadedFiles files;
  private final Path realCwd;
  private final Map<String, MediaAsset> media = new ConcurrentHashMap<>();

  ModuleContents(Babel babel, Options options, LoadedFiles files) {
    this.babel = babel;
    this.options = options;
    this.files = files;
    this.realCwd = Disk.realPath(babel.cwd());
  }

  Map<String, MediaAsset> media() {
    return media;
  }

  static boolean isJson(Path file) {
    return JSON.matcher(file.toString()).find();
  }

  /** The content of a file, given by its real path. */
  byte[] read(Path file) throws IOException {
    if (STYLESHEET.matcher(file.toString()).find()) {
      // Not an IOException, whose message `require` would drop.
      throw new IllegalStateException(
          file
              + " is a stylesheet, which BabelFileSystem cannot load. An app that imports CSS needs"
              + " bundling: run `babel-bridge bundle`, and see docs/bundling.md");
    }
    boolean script = SourceFiles.isScript(file.toString());
    if (script && !installed(file) && files.kind(file) == Kind.FILE) {
      TransformResult result = compile(file);
      if (!result.ignored()) {
        return result.code().getBytes(UTF_8);
      }
    }
    byte[] bytes = files.read(file);
    return isJson(file) ? Text.decode(bytes).getBytes(UTF_8) : bytes;
  }

  /** A project that itself lies below a node_modules is still compiled. */
  boolean installed(Path file) {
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
      files.watch(e.dependencies(), start);
      throw e;
    }
    files.watch(result.dependencies(), start);
    for (String warning : result.warnings()) {
      System.getLogger("dev.babelbridge").log(System.Logger.Level.WARNING, warning);
    }
    for (MediaAsset asset : result.mediaFiles()) {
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
