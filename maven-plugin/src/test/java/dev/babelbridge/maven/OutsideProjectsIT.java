package dev.babelbridge.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.media.MediaProbe;
import dev.babelbridge.ssr.PageRequest;
import dev.babelbridge.ssr.Renderer;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** Checks what real Maven made of the projects in src/it. */
class OutsideProjectsIT {
  private static final Path SAMPLE = Path.of("target/it/sample");
  private static final String JS_ENGINE = "com.oracle.truffle.js.lang.JavaScriptLanguage";

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }

  private static long timesLoaded(String name, String log) throws IOException {
    return read(SAMPLE.resolve(log)).lines().filter(l -> l.contains(" " + name + " ")).count();
  }

  private static void assertServed(String module, String script, String url, String original)
      throws IOException {
    Path jar = SAMPLE.resolve(module + "/target/" + module + "-1.jar");
    try (FileSystem files = FileSystems.newFileSystem(jar)) {
      Matcher src =
          Pattern.compile('"' + "(" + url + ")" + '"').matcher(read(files.getPath(script)));
      assertThat(src.find()).as("%s refers to %s", script, url).isTrue();
      assertThat(read(files.getPath("/static" + src.group(1))))
          .isEqualTo(read(SAMPLE.resolve(module).resolve(original)));
    }
  }

  @Test
  void eachJarHoldsItsMediaAtTheUrlsInItsCode() throws IOException {
    assertServed(
        "shop",
        "/static/Cart.js",
        "/assets/img/cart-[0-9a-f]{8}\\.svg",
        "src/main/js/img/cart.svg");
    assertServed(
        "admin", "/static/users/avatar.js", "/src/main/js/user.svg", "src/main/js/user.svg");
    assertThat(SAMPLE.resolve("shop/target/classes/static/index.html")).exists();
  }

  @Test
  void thePluginShipsWhatResizesImages() throws IOException {
    Path served = SAMPLE.resolve("shop/target/classes/static");
    assertThat(
            Pattern.compile("/(assets/[^\\s\"]+) 10w")
                .matcher(read(served.resolve("banner.js")))
                .results())
        .map(url -> MediaProbe.probe(served.resolve(url.group(1))))
        .map(copy -> copy.mime() + " " + copy.width() + "x" + copy.height())
        .containsExactlyInAnyOrder("image/png 10x5", "image/webp 10x5");
  }

  @Test
  void modulesLoadGraalOnceAndACachedBuildNever() throws IOException {
    assertThat(timesLoaded(JS_ENGINE, "classes-cold.log")).isOne();
    assertThat(timesLoaded("dev.babelbridge.Babel", "classes-cached.log")).isOne();
    assertThat(timesLoaded(JS_ENGINE, "classes-cached.log")).isZero();
    assertThat(SAMPLE.resolve("shop/target/again/Cart.js"))
        .hasSameBinaryContentAs(SAMPLE.resolve("shop/target/classes/static/Cart.js"));
    assertThat(SAMPLE.resolve("admin/target/again/src/main/js/user.svg")).exists();
  }

  @Test
  void theLogNamesEveryErrorByFileAndLine() throws IOException {
    assertThat(read(SAMPLE.resolve("build.log")))
        .contains("syntax.jsx:[2,23] Unexpected token", "image.jsx:[1,", "Babel found 2 errors")
        .doesNotContain("not marked as thread-safe", "No Babel config");
  }

  @Test
  void theHelpGoalDescribesEachGoalAndParameter() throws IOException {
    assertThat(read(SAMPLE.resolve("build.log")))
        .contains(
            "babel-bridge:bundle",
            "babel-bridge:compile",
            "babel-bridge:help",
            "esModules",
            "workingDirectory");
  }

  @Test
  void aFrontEndFolderIsBuiltWithThePomsEncodingAndVariables() throws IOException {
    assertThat(read(SAMPLE.resolve("legacy/target/classes/static/greet.js")))
        .contains("import { name } from './name.js'", "Grüße")
        .doesNotContain("only in development");
  }

  @Test
  void aBundleThatWasMadeWithoutNodeRendersFromItsJar() throws IOException {
    Path jar = Path.of("target/it/rendered/target/rendered-1.jar");
    try (ZipFile entries = new ZipFile(jar.toFile())) {
      assertThat(entries.stream().map(ZipEntry::getName))
          .filteredOn(name -> !name.startsWith("META-INF/") && !name.endsWith("/"))
          .contains("babel-bridge/manifest.json")
          .allMatch(name -> name.matches("babel-bridge/(manifest\\.json|public/.+|server/.+)"));
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
        Renderer renderer = Renderer.builder().bundleOnClassPath("babel-bridge", loader).build()) {
      String html =
          renderer.render(PageRequest.builder(URI.create("http://localhost/")).build()).html();
      assertThat(html).contains("<h1>Hello from the pom</h1>", "width=\"30\"");
      assertThat(Pattern.compile("(?:src|href)=\"(/[^\"]+)").matcher(html).results())
          .hasSize(3)
          .allMatch(url -> loader.getResource("babel-bridge/public" + url.group(1)) != null);
    }
  }

  @Test
  void theLibraryWorksByOneDependency() throws IOException {
    assertThat(read(Path.of("target/it/library/build.log"))).contains("The area is 1200");
  }

  @Test
  void theInstalledLibraryHasItsModuleName() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("target/it-repository/dev/babelbridge"))) {
      Path[] jars =
          files
              .filter(file -> file.toString().matches(".*babel-bridge-[\\d.]+(-SNAPSHOT)?\\.jar"))
              .toArray(Path[]::new);
      assertThat(ModuleFinder.of(jars).find("dev.babelbridge")).isPresent();
    }
  }
}
