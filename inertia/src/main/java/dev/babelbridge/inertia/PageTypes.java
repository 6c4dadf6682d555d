package dev.babelbridge.inertia;

import dev.babelbridge.inertia.internal.types.Declarations;
import dev.babelbridge.inertia.internal.types.JsonSettings;
import dev.babelbridge.inertia.internal.types.Wrappers;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private static final Pattern SERVER_ENTRY = Pattern.compile("(entry-)?server\\.m?[jt]sx?");
  private static final List<String> FOLDERS = List.of("src/main/js", "src", "resources/js");

  private PageTypes() {}

  /**
   * Writes the file, unless it is as it should be. An application without such records gets none.
   * Of the application's code, only the enums that its pages hold are initialized.
   *
   * @param project the folder with {@code package.json}
   * @param outputFolders the application's compiled classes, and its resources, where {@code
   *     application.properties} or {@code .yml} has Jackson's settings
   * @param classPath what those classes depend on
   * @return the file, if there is one
   * @throws IllegalArgumentException if a record names a page that does not exist, or a class is
   *     missing. The message is for the user.
   */
  public static Optional<Path> write(Path project, List<Path> outputFolders, List<Path> classPath)
      throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : Stream.concat(outputFolders.stream(), classPath.stream()).toList()) {
      urls.add(entry.toUri().toURL());
    }
    // The parent has ReactPage and Jackson's annotations, which must be the classes known here.
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), PageTypes.class.getClassLoader())) {
      return write(project, outputFolders, loader);
    } catch (LinkageError | TypeNotPresentException e) {
      throw new IllegalArgumentException("Cannot read the classes of the pages' props: " + e, e);
    }
  }

  private static Optional<Path> write(Path project, List<Path> classFolders, ClassLoader loader)
      throws IOException {
    List<Class<?>> records = new ArrayList<>();
    for (Path folder : classFolders) {
      records.addAll(recordsIn(folder, loader));
    }
    records.sort(Comparator.comparing(Class::getName));
    Path sources = sourceFolder(project);
    Path file = sources.resolve(FILE);
    if (records.isEmpty() && !Files.exists(file)) {
      return Optional.empty();
    }
    if (Files.isDirectory(sources.resolve("pages")) && !hasOwnRender(project, sources)) {
      requirePages(records, sources.resolve("pages"));
    }
    Map<Class<?>, String> pages = new LinkedHashMap<>();
    records.forEach(type -> pages.put(type, type.getAnnotation(ReactPage.class).value()));
    Wrappers wrappers = new Wrappers(Prop.class, Scroll.class);
    String text = Declarations.of(pages, JsonSettings.read(loader), wrappers);
    if (!Files.exists(file) || !Files.readString(file).replace("\r\n", "\n").equals(text)) {
      Files.createDirectories(file.getParent());
      Path draft = Files.writeString(file.resolveSibling("." + FILE + ".tmp"), text);
      Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    }
    return Optional.of(file);
  }

  private static Path sourceFolder(Path project) {
    List<Path> usual = FOLDERS.stream().map(project::resolve).toList();
    return Stream.of("pages", "")
        .flatMap(name -> usual.stream().filter(folder -> Files.isDirectory(folder.resolve(name))))
        .findFirst()
        .orElse(usual.get(0));
  }

  /** Such an app gives a view's name whatever meaning it likes. */
  private static boolean hasOwnRender(Path project, Path sources) throws IOException {
    Path settings = project.resolve("babel-bridge.json");
    if (Files.isRegularFile(settings)
        && Files.readString(settings, StandardCharsets.ISO_8859_1).contains("\"server\"")) {
      return true;
    }
    try (Stream<Path> files = Files.list(sources)) {
      return files.anyMatch(file -> SERVER_ENTRY.matcher(file.getFileName().toString()).matches());
    }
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
        } catch (ClassNotFoundException e) {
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
