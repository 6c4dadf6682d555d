package dev.babelbridge.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.MediaAsset;
import dev.babelbridge.TransformResult;
import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Output;
import dev.babelbridge.internal.files.Outputs;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The output folder. A file that is already right is left alone, so that its date stays. */
final class Destination {
  private static final String MAP_COMMENT = "\n//# sourceMappingURL=";

  private final Path root;
  private final Outputs outputs;
  private final Set<Path> files = new HashSet<>();

  Destination(Path root) {
    this.root = root;
    this.outputs = new Workspace(root, Map.of(), List.of()).outputs();
  }

  /** Every file that this build is answerable for. */
  Set<Path> files() {
    return files;
  }

  /** Writes the media and the source map, and then the code that refers to them. */
  void write(Path target, TransformResult result) throws IOException {
    for (MediaAsset asset : result.media()) {
      place(asset);
    }
    String code = result.code();
    if (result.sourceMap().isPresent()) {
      String map = target.getFileName() + ".map";
      write(target.resolveSibling(map), result.sourceMap().get());
      if (!code.startsWith(MAP_COMMENT, code.lastIndexOf('\n'))) {
        code += MAP_COMMENT + URLEncoder.encode(map, UTF_8).replace("+", "%20");
      }
    }
    write(target, code + "\n");
  }

  private void write(Path file, String text) throws IOException {
    byte[] content = text.getBytes(UTF_8);
    try {
      if (Disk.kind(file) != Kind.FILE || !Arrays.equals(Disk.read(file), content)) {
        Disk.write(file, content);
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    }
    files.add(file);
  }

  private void place(MediaAsset asset) throws IOException {
    Path target = root.resolve(asset.servedPath().substring(1));
    if (Disk.realPath(target).equals(Disk.realPath(asset.source()))) {
      // The user's own file, which must never be removed as a stale output.
      return;
    }
    String[] digest = asset.digest().split(":", 2);
    try {
      outputs.place(
          new Output(asset.source(), new Digest(digest[0], digest[1], asset.size()), target));
    } catch (IOException e) {
      throw unwritable(target, e);
    }
    files.add(target);
  }

  private static IOException unwritable(Path file, IOException cause) {
    return new IOException("cannot write " + file + ": " + Disk.reason(cause), cause);
  }
}
