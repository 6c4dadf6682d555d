package dev.babelbridge.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The sources of one version, with all that Maven has built from them. */
record Checkout(Path root) {
  static final Checkout CURRENT = new Checkout(folder("checkout"));
  static final Checkout RELEASED = listedIn("released-commit").get(0);

  /** The last release and those before it, since a project can skip a release. */
  static Stream<Checkout> releases() {
    return Stream.concat(Stream.of(RELEASED), listedIn("earlier-commits").stream());
  }

  private static List<Checkout> listedIn(String file) {
    try (Stream<String> commits = Files.lines(CURRENT.root.resolve(".ci").resolve(file))) {
      return commits.map(folder("releases")::resolve).map(Checkout::new).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path folder(String property) {
    String folder = Objects.requireNonNull(System.getProperty(property), "Run .ci/compatibility");
    return Path.of(folder).toAbsolutePath().normalize();
  }

  /** The unpacked command-line tool. */
  Path distribution() throws IOException {
    return only(root.resolve("cli/target/dist"), "babel-bridge.*");
  }

  /** The jars of the command-line tool, which has all that the library and the server need. */
  List<Path> classPath() throws IOException {
    try (Stream<Path> files = Files.walk(distribution().resolve("lib"))) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
  }

  Path jar(String module) throws IOException {
    return only(root.resolve(module).resolve("target"), ".*-[\\d.]+(-SNAPSHOT)?\\.jar");
  }

  String textInJar(String module, String name) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(jar(module))) {
      return Files.readString(jar.getPath(name));
    }
  }

  Command cli(Path folder, String... arguments) throws IOException {
    return new Command(folder, distribution().resolve("bin/babel-bridge").toString())
        .with(arguments);
  }

  /** Real Maven, with this version of the plugin. */
  Command mavenGoal(Path folder, String goal) throws IOException {
    String version = jar("maven-plugin").toString().replaceFirst(".*-plugin-(.*)\\.jar", "$1");
    return new Command(folder, "mvn")
        .with(
            "--batch-mode",
            "-Dmaven.repo.local=" + root.resolve("maven-plugin/target/it-repository"),
            "dev.babelbridge:babel-bridge-maven-plugin:" + version + ":" + goal);
  }

  private static Path only(Path folder, String pattern) throws IOException {
    assertThat(folder).as("what `mvn verify` builds").isDirectory();
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> found = files.filter(f -> f.getFileName().toString().matches(pattern)).toList();
      assertThat(found).as("%s in %s", pattern, folder).hasSize(1);
      return found.get(0);
    }
  }
}
