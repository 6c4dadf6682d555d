package dev.babelbridge.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.MediaAsset;
import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A folder that is served at the URL "/": one output for each source, and media at their URLs. */
final class WebRootTarget implements Target {
  private static final String MAP_COMMENT = "\n//# sourceMappingURL=";

  private final BuildSettings settings;
  private final Path root;
  private final MediaFolder media;
  private final OutputClaims claims = new OutputClaims();

  WebRootTarget(BuildSettings settings, Path root) {
    this.settings = settings;
    this.root = root;
    this.media = new MediaFolder(root);
  }

  @Override
  public boolean isOutput(Path entry, Path base) {
    return entry.equals(root);
  }

  @Override
  public List<Path> folders() {
    return List.of(root);
  }

  @Override
  public void begin(List<InputFile> all) {
    claims.begin(all);
  }

  /** A browser's debugger shows the source under its path in the project. */
  @Override
  public Options optionsFor(InputFile source) {
    String name = "/" + PathNames.relative(settings.cwd(), source.file());
    return settings.options().toBuilder().set("sourceFileName", name).build();
  }

  @Override
  public void put(InputFile source, @Nullable TransformResult result, WrittenFiles written) {
    BuildSettings.Inputs inputs = settings.inputs();
    Path copy = root.resolve(source.belowBase());
    if (result != null && !result.ignored()) {
      Path output = PathNames.withExtension(copy, extensionFor(copy));
      claims.claim(source, output);
      write(output, result, written);
    } else if (inputs.copyFiles()
        && (result == null || inputs.copyIgnored())
        && !OutputFiles.same(copy, source.file())) {
      claims.claim(source, copy);
      written.copy(source.file(), copy);
    }
  }

  private String extensionFor(Path file) {
    BuildSettings.Naming naming = settings.naming();
    String own = PathNames.extension(file);
    if (naming.keepExtension()) {
      return own;
    }
    if (naming.extension() != null) {
      return naming.extension();
    }
    return switch (own.toLowerCase(Locale.ROOT)) {
      case ".mjs", ".mts" -> ".mjs";
      case ".cjs", ".cts" -> ".cjs";
      default -> ".js";
    };
  }

  /** Writes the media and the source map, and then the code that refers to them. */
  private void write(Path output, TransformResult result, WrittenFiles written) {
    for (MediaAsset asset : result.mediaFiles()) {
      try {
        media.place(asset).ifPresent(written::add);
      } catch (IOException e) {
        throw BuildException.cannot("write " + media.pathOf(asset), media.pathOf(asset), e);
      }
    }
    String code = result.code();
    if (result.sourceMap().isPresent()) {
      Path mapFile = SourceMaps.fileBeside(output);
      written.write(mapFile, result.sourceMap().get());
      if (!code.startsWith(MAP_COMMENT, code.lastIndexOf('\n'))) {
        String name = String.valueOf(mapFile.getFileName());
        code += MAP_COMMENT + URLEncoder.encode(name, UTF_8).replace("+", "%20");
      }
    }
    written.writeCode(output, code + "\n");
  }
}
