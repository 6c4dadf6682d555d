package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading a bundle from a folder or a jar. */
class StoredBundleTest {
  private static final String HELLO = "let n = 0; export const render = () => 'hello ' + ++n;";
  private static final List<String> OUTSIDE =
      List.of(
          "/../manifest.json",
          "/../server/index.mjs",
          "/assets/../../server/index.mjs",
          "/..\\manifest.json",
          "/server/index.mjs",
          "/manifest.json",
          "//assets/app-1.js",
          "/assets/app-1.js/",
          "/assets/app-1.js\0",
          "/assets",
          "/",
          "");

  @TempDir Path folder;

  private static void assertServesOnlyPublicFiles(Renderer renderer) throws IOException {
    PublicFile file = renderer.publicFile("/assets/app-1.js").orElseThrow();
    assertThat(file.contentType()).isEqualTo("text/javascript; charset=utf-8");
    assertThat(file.cacheControl()).isEqualTo("public, max-age=31536000, immutable");
    assertThat(file.etag()).isEqualTo("\"abc\"");
    assertThat(file.size()).isEqualTo(4);
    try (InputStream in = file.open()) {
      assertThat(in).hasContent("go()");
    }
    assertThat(OUTSIDE).allSatisfy(path -> assertThat(renderer.publicFile(path)).isEmpty());
  }

  @Test
  void aFolderServesNothingOutsidePublic() throws IOException {
    Bundles.ofCode(folder, HELLO);
    Files.writeString(folder.resolve("public/robots.txt"), "User-agent: *");
    Files.createSymbolicLink(folder.resolve("public/link"), folder.resolve("server"));
    try (Renderer renderer = Renderer.builder().bundle(folder).build()) {
      assertServesOnlyPublicFiles(renderer);
      assertThat(renderer.publicFile("/link/index.mjs")).isEmpty();
      assertThat(renderer.publicFile("/" + folder.resolve("manifest.json"))).isEmpty();
      assertThat(renderer.publicFile("/robots.txt").orElseThrow().cacheControl())
          .isEqualTo("no-cache");
      assertThat(renderer.stats().contextsStarted()).isZero();
    }
  }

  @Test
  void aRunningRendererGoesOverToANewBundleOnceThatLoads() throws IOException {
    PageRequest request = Bundles.view("any").cacheKey("k").build();
    try (LoggedLines log = new LoggedLines();
        Renderer renderer =
            Renderer.builder()
                .bundle(Bundles.ofCode(folder, "export const render = () => 'old';"))
                .contexts(2)
                .pageCache(10_000, Duration.ofHours(1))
                .build()) {
      assertThat(renderer.render(request).html()).isEqualTo("old");
      Bundles.ofCode(folder, "throw new Error('broken');");
      PoolApp.until(() -> log.lines.stream().anyMatch(line -> line.matches("(?s).*yet.*broken.*")));
      assertThat(renderer.render(Bundles.view("any").build()).html()).isEqualTo("old");
      assertThat(renderer.health()).isEqualTo(Renderer.Health.UP);

      Bundles.ofCode(folder, "export const render = () => 'new';");
      PoolApp.until(() -> !renderer.render(request).html().equals("old"));
      assertThat(renderer.render(request).html()).isEqualTo("new");
      PoolApp.until(() -> renderer.stats().contexts() == 2);

      assertThat(List.of("/assets/gone-1.js", "/assets/a/b.CSS")).allMatch(renderer::isAssetPath);
      assertThat(List.of("/assets/7", "/learn/next.js")).noneMatch(renderer::isAssetPath);
    }
  }

  @Test
  void aJarHoldsAllThatIsNeeded() throws IOException {
    Path jar = folder.resolve("app.jar");
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      Bundles.ofCode(zip.getPath("babel-bridge"), HELLO);
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
        Renderer renderer =
            Renderer.builder().bundleOnClassPath("/babel-bridge/", loader).contexts(1).build()) {
      assertServesOnlyPublicFiles(renderer);
      PageRequest request = Bundles.view("any").build();
      renderer.warmUp(List.of(request, request), Duration.ZERO);
      assertThat(renderer.render(request).html()).isEqualTo("hello 3");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"version\": 3}|the bundle has format version 3, but this babel-bridge reads",
        "{\"name\": \"a web app\"}|it is not the manifest of a bundle",
        "{\"version\": 1, \"server\": \"../x\"}|the manifest is damaged",
        "{\"version\"|the manifest is not JSON"
      })
  void anUnusableManifestGetsOneSentence(String json, String message) throws IOException {
    Path manifest = Files.writeString(folder.resolve("manifest.json"), json);
    assertThatThrownBy(() -> Renderer.builder().bundle(folder).build())
        .isInstanceOf(RenderException.class)
        .hasMessageStartingWith(manifest + ": " + message);
  }

  @Test
  void aMissingBundleSaysHowToMakeOne() {
    assertThatThrownBy(() -> Renderer.builder().bundleOnClassPath().build())
        .hasMessageStartingWith(
            "classpath:babel-bridge/manifest.json: no such file; make a bundle");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "export default () => 'x';|must export a function named render",
        "window.x = 1;|failed to load: ReferenceError: window is not defined",
        "await Promise.reject(new Error('no luck'));|no luck",
        "await new Promise(() => {});|can never end",
        "export const render = ;|SyntaxError"
      })
  void aServerEntryThatDoesNotLoadSaysWhy(String code, String message) throws IOException {
    try (Renderer renderer = Renderer.builder().bundle(Bundles.ofCode(folder, code)).build()) {
      assertThatThrownBy(renderer::warmUp).hasMessageContaining(message);
      assertThatThrownBy(() -> renderer.render(Bundles.view("any").build()))
          .isInstanceOfSatisfying(
              RenderException.class,
              e -> assertThat(e.kind()).isEqualTo(RenderException.Kind.BUNDLE))
          .hasMessageContaining(message);
    }
  }
}
