package dev.babelbridge.server;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A root to serve, with room beside it for a cache and for files that must stay out of reach. */
record Project(Path top) {
  private static final Path MEDIA =
      Path.of(System.getProperty("checkout"), "test-fixtures/media/made");

  /** Never closed: while it is open, the engine keeps Babel's parsed code for every other test. */
  private static final Babel ENGINE_KEEPER = Babel.builder().noCache().threads(1).build();

  static {
    ENGINE_KEEPER.transform("", Options.builder().noConfigFile().build());
  }

  Project {
    try {
      Files.writeString(Files.createDirectories(top.resolve("root")).resolve("package.json"), "{}");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] fixture(String name) throws IOException {
    return Files.readAllBytes(MEDIA.resolve(name));
  }

  Path path(String name) {
    return top.resolve("root").resolve(name).normalize();
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(path(name).getParent());
    return Files.writeString(path(name), text);
  }

  Path write(String name, byte[] content) throws IOException {
    return Files.write(write(name, ""), content);
  }

  void link(String name, String target) throws IOException {
    Files.createDirectories(path(name).getParent());
    Files.deleteIfExists(path(name));
    Files.createSymbolicLink(path(name), path(target));
  }

  BabelServer.Builder server() {
    return BabelServer.builder()
        .root(path(""))
        .port(0)
        .threads(1)
        .environment(Map.of())
        .cacheDir(top.resolve("cache"));
  }
}
