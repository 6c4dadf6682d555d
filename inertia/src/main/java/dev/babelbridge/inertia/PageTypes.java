package dev.babelbridge.inertia;

import dev.babelbridge.inertia.internal.types.Declarations;
import dev.babelbridge.inertia.internal.types.JsonSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes TypeScript types for the {@link ReactPage} records of an application, and for all that
 * they hold. They go to {@code page-props.d.ts}, beside the {@code pages} folder, and declare the
 * module {@code babel-bridge/pages}.
 */
public final class PageTypes {
  private static final String FILE = "page-props.d.ts";
  private static final String ANNOTATION = ReactPage.class.getName().replace('.', '/');
  private static final Pattern SCRIPT = Pattern.compile("(?i)\\.[jt]sx?$");

  private PageTypes() {}

  /**
   * For build tools, on the application's class path. It exits with 1 and a message if it fails.
   *
   * @param arguments the folder with {@code package.json}, and then the folders of compiled classes
   */
  public static void main(String[] arguments) throws IOException {
    try {
      if (arguments.length < 2) {
        throw new IllegalArgumentException("Usage: PageTypes PROJECT_DIR CLASSES_DIR...");
      }
      List<Path> classes = Stream.of(arguments).skip(1).map(Path::of).toList();
      write(Path.of(arguments[0]), classes, ClassLoader.getSystemClassLoader());
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  /**
   * Writes the file, unless it is as it should be. An application without such records gets none.
   *
   * @param loader has the classes, and the {@code application.properties} with Jackson's settings
   * @throws IllegalArgumentException if a record names a page that does not exist
   */
  public static Optional<Path> write(Path project, List<Path> classFolders, ClassLoader loader)
      throws IOException {
    List<Class<?>> records = new ArrayList<>();
    for (Path folder : classFolders) {
      records.addAll(recordsIn(folder, loader));
    }
    records.sort(Comparator.comparing(Class::getName));
    Optional<Path> pages = pagesFolder(project);
    Path file = pages.map(Path::getParent).orElseGet(() -> sourceFolder(project)).resolve(FILE);
    if (records.isEmpty() && !Files.exists(file)) {
      return Optional.empty();
    }
    if (pages.isPresent()) {
      requirePages(records, pages.get());
    }
    String text = Declarations.of(records, JsonSettings.read(loader));
    if (!Files.exists(file) || !Files.readString(file).replace("\r\n", "\n").equals(text)) {
      Files.createDirectories(file.getParent());
      Path draft = Files.writeString(file.resolveSibling("." + FILE + ".tmp"), text);
      Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    }
    return Optional.of(file);
  }

  private static Optional<Path> pagesFolder(Path project) {
    return Optional.of(sourceFolder(project).resolve("pages")).filter(Files::isDirectory);
  }

  private static Path sourceFolder(Path project) {
    Path beside = project.resolve("src/main/js");
    return Files.isDirectory(beside) ? beside : project.resolve("src");
  }

  /** Only a class whose bytes name the annotation is loaded. */
  private static List<Class<?>> recordsIn(Path folder, ClassLoader loader) throws IOException {
    List<Class<?>> found = new ArrayList<>();
    for (String path : filesIn(folder)) {
      if (path.endsWith(".class")
          && Files.readString(folder.resolve(path), StandardCharsets.ISO_8859_1)
              .contains(ANNOTATION)) {
        String name = path.substring(0, path.length() - ".class".length()).replace('/', '.');
        try {
          Class<?> type = Class.forName(name, false, loader);
          if (type.isAnnotationPresent(ReactPage.class)) {
            found.add(type);
          }
        } catch (ClassNotFoundException | LinkageError e) {
          throw new IllegalArgumentException("Cannot load " + name + ": " + e, e);
        }
      }
    }
    return found;
  }

  private static void requirePages(List<Class<?>> records, Path folder) throws IOException {
    Set<String> pages = new TreeSet<>();
    for (String path : filesIn(folder)) {
      if (SCRIPT.matcher(path).find()) {
        pages.add(SCRIPT.matcher(path).replaceFirst(""));
      }
    }
    List<String> problems = new ArrayList<>();
    for (Class<?> type : records) {
      String page = type.getAnnotation(ReactPage.class).value();
      if (!pages.contains(page)) {
        problems.add(type.getName() + ": " + PageNames.missing(page, pages));
      }
    }
    if (!problems.isEmpty()) {
      throw new IllegalArgumentException(String.join("\n", problems));
    }
  }

  private static List<String> filesIn(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString().replace('\\', '/'))
          .toList();
    }
  }
}
