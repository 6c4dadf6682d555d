package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.build.FileDigests;
import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.bundler.plugins.LinkedStyles;
import dev.babelbridge.ssr.internal.format.OutputFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page's one stylesheet, which is built apart from the scripts and so never holds them up. */
final class Stylesheet extends AppPart<Stylesheet.Built> {
  /**
   * @param imported the files of the server, and those of the client
   */
  record Built(List<List<Path>> imported, String css, String version) {}

  private final Scripts server;
  private final Scripts client;

  Stylesheet(Shared shared, Scripts server, Scripts client) {
    super(shared);
    this.server = server;
    this.client = client;
  }

  private List<List<Path>> imported() {
    return Stream.of(server, client)
        .map(
            side ->
                Optional.ofNullable(side.built()).map(Scripts.Built::stylesheets).orElse(List.of()))
        // The side that imports a file which has gone reports that.
        .map(files -> files.stream().filter(Files::exists).toList())
        .toList();
  }

  @Override
  boolean isOutdated(Built before) {
    List<List<Path>> now = imported();
    List<List<Path>> then = before.imported();
    // At the start, the server comes to import what the client did.
    return !now.equals(then)
        && !(then.get(0).isEmpty() && now.equals(List.of(then.get(1), then.get(1))));
  }

  @Override
  Built build(Build build, Set<Path> changed, @Nullable Built before) {
    List<List<Path>> imported = imported();
    LinkedStyles styles = LinkedStyles.of(build);
    styles.imported(Side.SERVER, imported.get(0));
    styles.imported(Side.CLIENT, imported.get(1));
    build.scriptsAreLinked();
    build.findings().throwIfFailed(build.inputs().paths());
    StringBuilder css = new StringBuilder();
    for (String url : build.stylesheets()) {
      OutputFile file =
          build.publicFiles().all().remove(url.substring(build.project().baseUrl().length() - 1));
      css.append(
          new String(
              Objects.requireNonNull(Objects.requireNonNull(file).bytes()),
              StandardCharsets.UTF_8));
    }
    String version = FileDigests.ofText(css.toString()).substring(0, 12);
    return new Built(
        imported, css + "\n:root { --babel-bridge-styles: \"" + version + "\" }\n", version);
  }
}
