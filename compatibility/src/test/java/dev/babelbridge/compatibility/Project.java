package dev.babelbridge.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A user's project in a temporary folder. */
record Project(Path root) {
  static Project in(Path temporary) throws IOException {
    return new Project(Files.createDirectory(temporary.toRealPath().resolve("my project")));
  }

  static String svg(int width) {
    return "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='9'/>";
  }

  Path write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  void mediaOptions(String json) throws IOException {
    write("babel.config.json", "{\"plugins\": [[\"transform-media-imports\", " + json + "]]}");
  }

  /** The files below a folder, by their paths from it. */
  List<String> files(String name) throws IOException {
    Path folder = root.resolve(name);
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).map(f -> folder.relativize(f).toString()).toList();
    }
  }
}
