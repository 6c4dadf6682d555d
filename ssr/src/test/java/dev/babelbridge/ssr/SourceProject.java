package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An app's folder, with esbuild linked into it as pnpm does. */
final class SourceProject {
  static final Path CHECKOUT = Path.of(System.getProperty("checkout")).normalize();
  static final Path PACKAGES = CHECKOUT.resolve("test-fixtures/ssr/node_modules");

  /** Never closed: while it is open, the engine keeps Babel's parsed code for every test. */
  private static final Babel ENGINE_KEEPER = Babel.builder().noCache().threads(1).build();

  /** It warns of each link that it deletes. Held here, or its level would be forgotten. */
  private static final Logger TEMP_FOLDERS =
      Logger.getLogger("org.junit.jupiter.engine.extension.TempDirectory$CloseablePath");

  static {
    TEMP_FOLDERS.setLevel(Level.SEVERE);
    ENGINE_KEEPER.transform("", Options.builder().noConfigFile().build());
  }

  final Path folder;

  SourceProject(Path folder) throws IOException {
    this(folder, "esbuild");
  }

  /** With the fixtures' package of this name as its esbuild. */
  SourceProject(Path folder, String esbuild) throws IOException {
    this.folder = folder;
    write("package.json", "{\"type\": \"module\"}");
    Files.createSymbolicLink(prepare("node_modules/esbuild"), PACKAGES.resolve(esbuild));
  }

  SourceProject install(String... packages) throws IOException {
    for (String name : packages) {
      Files.createSymbolicLink(prepare("node_modules/" + name), PACKAGES.resolve(name));
    }
    return this;
  }

  SourceProject write(String name, String text) throws IOException {
    Files.writeString(prepare(name), text);
    return this;
  }

  /** Copies a file of the gallery's. */
  SourceProject media(String from, String to) throws IOException {
    Files.copy(CHECKOUT.resolve("examples/gallery/src/media").resolve(from), prepare(to));
    return this;
  }

  Path prepare(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return folder.resolve(name);
  }

  /** With no entry named. */
  Bundler.Builder unnamed() {
    return Bundler.builder()
        .babel(Babel.builder().threads(1))
        .project(folder)
        .environment(Map.of());
  }

  /** With {@code src/client.jsx} as the client, if it is there. */
  Bundler.Builder bundler() {
    Bundler.Builder builder = unnamed().server(Path.of("src/server.jsx"));
    Path client = folder.resolve("src/client.jsx");
    return Files.exists(client) ? builder.client(client) : builder;
  }

  BundleResult bundle() {
    return bundle(bundler());
  }

  static BundleResult bundle(Bundler.Builder builder) {
    try (Bundler bundler = builder.build()) {
      return bundler.bundle();
    }
  }

  static String failure(Bundler bundler) {
    BundleException failure = catchThrowableOfType(BundleException.class, bundler::bundle);
    assertThat(failure).as("the build's failure").isNotNull();
    return failure.getMessage();
  }

  /** What Node renders from the bundle. */
  String page() throws IOException, InterruptedException {
    return Bundles.renderInNode(folder.resolve("dist"), URI.create("http://a.test/"), "", "{}");
  }

  /** The files below a folder, by their paths from it. Each byte is one character. */
  Map<String, String> contents(String below) throws IOException {
    Path top = folder.resolve(below);
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(top)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(
            top.relativize(file).toString().replace('\\', '/'),
            Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  /** All public files of a type, joined. */
  String publicText(String ending) throws IOException {
    return contents("dist/public").entrySet().stream()
        .filter(file -> file.getKey().endsWith(ending))
        .map(Map.Entry::getValue)
        .collect(Collectors.joining("\n"));
  }
}
