package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.ssr.internal.format.OutputFile;
import dev.babelbridge.ssr.internal.format.StoredFile;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Makes an open page reload when there is a newer build. The page asks for a small file again and
 * again, which needs nothing of a server but that it serves public files.
 */
record ReloadScript(String baseUrl) {
  private static final String FOLDER = "_babel-bridge/";

  /** The element is taken out at once, so that hydration finds only what the app rendered. */
  private static final String SCRIPT =
      """
      (async (script) => {
        script.remove();
        for (let pause = 100; ; ) {
          await new Promise((resolve) => setTimeout(resolve, pause));
          try {
            const answer = await fetch(new URL('build', script.src), { cache: 'no-store' });
            if (answer.ok && (await answer.text()) !== script.dataset.build) break;
            pause = answer.ok && !document.hidden ? 150 : 1000;
          } catch {
            pause = 1000;
          }
        }
        location.reload();
      })(document.currentScript);
      """;

  /** The HTML for a page that was rendered from a build. */
  String element(String build) {
    return "<script src=\"%sreload.js\" data-build=\"%s\"></script>"
        .formatted(ErrorPage.escaped(baseUrl + FOLDER), build);
  }

  /** The script, or the latest build's name, if the path is that of either. */
  Optional<StoredFile> file(String path, Supplier<String> latestBuild) {
    return switch (path) {
      case "/" + FOLDER + "reload.js" -> text("text/javascript", SCRIPT);
      case "/" + FOLDER + "build" -> text("text/plain", latestBuild.get());
      default -> Optional.empty();
    };
  }

  private static Optional<StoredFile> text(String type, String text) {
    OutputFile file = OutputFile.of(text.getBytes(StandardCharsets.UTF_8));
    return Optional.of(
        new StoredFile(
            type + "; charset=utf-8", file.size(), file.digest(), false, null, file::open));
  }
}
