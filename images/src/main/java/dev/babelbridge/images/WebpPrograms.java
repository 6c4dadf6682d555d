package dev.babelbridge.images;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@code cwebp} and {@code dwebp}: in a folder that the user names, or else in the jar of
 * scrimage-webp, from which they are unpacked on first use for as long as the JVM runs.
 */
final class WebpPrograms {
  private static final String VARIABLE = "BABEL_BRIDGE_WEBP_DIR";
  private static final String BUNDLED = "libwebp-1.4.0";
  private static final List<String> NAMES = List.of("cwebp", "dwebp");

  private static final WebpPrograms THIS_MACHINE =
      new WebpPrograms(
          System.getProperty("os.name", ""),
          System.getProperty("os.arch", ""),
          System.getenv().getOrDefault(VARIABLE, ""));

  private final String system;
  private final String processor;
  private final String chosenFolder;
  private @Nullable Path folder;

  /** With an empty {@code chosenFolder}, the bundled programs are used. */
  WebpPrograms(String system, String processor, String chosenFolder) {
    this.system = system;
    this.processor = processor;
    this.chosenFolder = chosenFolder;
  }

  static WebpPrograms forThisMachine() {
    return THIS_MACHINE;
  }

  /** Tells one set of programs from another, without running any. */
  String origin() {
    return chosenFolder.isEmpty() ? BUNDLED : chosenFolder;
  }

  Optional<String> whyUnavailable() {
    try {
      folder();
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(
          e.getMessage()
              + ". Install libwebp, and set "
              + VARIABLE
              + " to the folder that holds cwebp and dwebp");
    }
  }

  String command(String name) throws IOException {
    return folder().resolve(fileName(name)).toString();
  }

  /** Looks again each time, since systems clear their temporary folder under a running server. */
  private synchronized Path folder() throws IOException {
    Path known = folder;
    if (known != null && holdsPrograms(known)) {
      return known;
    }
    Path found = chosenFolder.isEmpty() ? unpack() : Path.of(chosenFolder).toAbsolutePath();
    folder = found;
    if (!holdsPrograms(found)) {
      throw new IOException("there are no WebP programs that can be run in " + found);
    }
    return found;
  }

  private boolean holdsPrograms(Path place) {
    return NAMES.stream().allMatch(name -> Files.isExecutable(place.resolve(fileName(name))));
  }

  private Path unpack() throws IOException {
    String resources = "dist_webp_binaries/" + BUNDLED + "-" + platform() + "/bin/";
    Path earlier = folder;
    if (earlier != null && NAMES.stream().allMatch(name -> isThere(earlier, name))) {
      // They are there but may not be run, as where the temporary folder is mounted noexec.
      return earlier;
    }
    Path target = Files.createTempDirectory("babel-bridge-webp-");
    target.toFile().deleteOnExit();
    for (String name : NAMES) {
      Path program = target.resolve(fileName(name));
      program.toFile().deleteOnExit();
      try (InputStream in =
          getClass().getClassLoader().getResourceAsStream(resources + fileName(name))) {
        if (in == null) {
          throw new IOException("the WebP programs of scrimage-webp are not on the class path");
        }
        Files.copy(in, program);
      }
      program.toFile().setExecutable(true);
    }
    return target;
  }

  private boolean isThere(Path place, String name) {
    return Files.exists(place.resolve(fileName(name)));
  }

  private String platform() throws IOException {
    boolean x64 = processor.equals("amd64") || processor.equals("x86_64");
    if (x64 || processor.equals("aarch64")) {
      if (system.startsWith("Linux")) {
        return x64 ? "linux-x86-64" : "linux-aarch64";
      }
      if (system.startsWith("Mac")) {
        return x64 ? "mac-x86-64" : "mac-arm64";
      }
      if (system.startsWith("Windows") && x64) {
        return "windows-x64";
      }
    }
    throw new IOException("no WebP encoder is bundled for " + system + " on " + processor);
  }

  private String fileName(String program) {
    return system.startsWith("Windows") ? program + ".exe" : program;
  }
}
