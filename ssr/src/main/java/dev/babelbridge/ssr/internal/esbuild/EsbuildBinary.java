package dev.babelbridge.ssr.internal.esbuild;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The native program that npm installs beside the {@code esbuild} package. That package's own
 * {@code bin/esbuild} is a Node script unless an install script has replaced it.
 */
record EsbuildBinary(Path file, String version) {
  /** The first release with CSS modules that can compose, and with today's protocol. */
  private static final int OLDEST_MINOR = 19;

  static EsbuildBinary find(Path project) {
    Path home =
        installed(project, "esbuild")
            .orElseThrow(
                () -> failure("esbuild is not installed in %s: run `npm i -D esbuild`", project));
    try {
      String version =
          Fields.parse(SourceFiles.read(home.resolve("package.json"))).string("version");
      if (version.matches("0\\.\\d{1,4}\\..*")
          && Integer.parseInt(version.split("\\.", -1)[1]) < OLDEST_MINOR) {
        throw failure(
            "esbuild %s is too old, 0.%d or later is needed: run `npm i -D esbuild@latest`",
            version, OLDEST_MINOR);
      }
      // pnpm links the package, and keeps its dependencies beside the link's target.
      return new EsbuildBinary(program(home.toRealPath()), version);
    } catch (IOException | IllegalArgumentException e) {
      throw new EsbuildException("Cannot read " + home + ": run `npm i -D esbuild` again", e);
    }
  }

  private static Path program(Path home) {
    String platform = Platform.name();
    String name = platform.startsWith("win32") ? "esbuild.exe" : "bin/esbuild";
    // Where optional dependencies are turned off, the install script fetches it into lib/.
    Path fetched =
        home.resolve("lib/downloaded-@esbuild-" + platform + "-" + name.replace("bin/", ""));
    return installed(home, "@esbuild/" + platform)
        .map(folder -> folder.resolve(name))
        .filter(Files::isRegularFile)
        .or(() -> Optional.of(fetched).filter(Files::isRegularFile))
        .orElseThrow(
            () ->
                failure(
                    "esbuild is installed without @esbuild/%s, its program for this system: run"
                        + " `npm i -D esbuild` here, with optional dependencies",
                    platform));
  }

  private static Optional<Path> installed(Path from, String name) {
    for (Path folder = from; folder != null; folder = folder.getParent()) {
      Path home = folder.resolve("node_modules").resolve(name);
      if (Files.isRegularFile(home.resolve("package.json"))) {
        return Optional.of(home);
      }
    }
    return Optional.empty();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is no dependency of this module.
  private static EsbuildException failure(String format, Object... values) {
    return new EsbuildException(format.formatted(values), null);
  }
}
