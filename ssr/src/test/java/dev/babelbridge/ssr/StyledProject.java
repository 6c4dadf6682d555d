package dev.babelbridge.ssr;

import dev.babelbridge.Babel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** An app whose server imports stylesheets, with one bundler for all its builds. */
final class StyledProject implements AutoCloseable {
  final SourceProject files;
  private final Path cache;
  private final Bundler bundler;

  StyledProject(Path folder, String name, String... packages) throws IOException {
    this.files = new SourceProject(folder.resolve(name)).install(packages);
    this.cache = folder.resolve("cache");
    importing();
    this.bundler = builder().build();
  }

  Bundler.Builder builder() {
    return files.bundler().babel(Babel.builder().threads(1).cacheDir(cache).cacheSize(8 << 20));
  }

  StyledProject importing(String... stylesheets) throws IOException {
    String imports =
        Arrays.stream(stylesheets).map("import './%s';\n"::formatted).collect(Collectors.joining());
    return write("src/server.jsx", imports + "export const render = () => '';");
  }

  StyledProject write(String name, String text) throws IOException {
    files.write(name, text);
    return this;
  }

  BundleResult bundle() {
    return bundler.bundle();
  }

  /** Builds, and gives the stylesheet that the manifest links. */
  String css() throws IOException {
    bundle();
    return linkedCss();
  }

  String linkedCss() throws IOException {
    String manifest = files.contents("dist").get("manifest.json");
    String name = manifest.replaceFirst("(?s).*?\"styles\".*?(assets/styles-\\w+\\.css).*", "$1");
    return files.contents("dist/public").get(name);
  }

  String failure() {
    return SourceProject.failure(bundler);
  }

  @Override
  public void close() {
    bundler.close();
  }
}
