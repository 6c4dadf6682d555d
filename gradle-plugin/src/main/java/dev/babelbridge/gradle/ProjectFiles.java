package dev.babelbridge.gradle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.gradle.api.file.ConfigurableFileTree;
import org.gradle.api.file.FileTree;
import org.gradle.api.model.ObjectFactory;

/** Which files and environment variables can change what a working directory compiles to. */
record ProjectFiles(File folder) {
  /** A tool's record of what it installed stands for all of node_modules. */
  private static final List<String> INSTALLED =
      List.of(
          ".babel-bridge/installed",
          ".package-lock.json",
          ".modules.yaml",
          ".yarn-integrity",
          ".yarn-state.yml");

  private static final Pattern PACKAGES =
      Pattern.compile("package(-lock)?\\.json|npm-shrinkwrap\\.json|yarn\\.lock|pnpm-lock\\.yaml");

  private static final Pattern CONFIG =
      Pattern.compile(
          "(babel|postcss|tailwind)\\.config\\..+|\\.(babel|postcss|browserslist)rc(\\..+)?|browserslist"
              + "|\\.env(\\..+)?|[jt]sconfig.*\\.json|babel-bridge\\.json|\\.(babel|git)ignore");

  private static final Pattern BUILD_FILE =
      Pattern.compile(
          ".*\\.(gradle(\\.kts)?|log)|gradle\\.properties|gradlew(\\.bat)?|pom\\.xml|page-props\\.d\\.ts|\\.git.*");

  private static final List<String> TOOL_FOLDERS =
      List.of("node_modules", ".git", ".gradle", ".kotlin", ".idea", ".vscode");
  private static final List<String> JVM_SOURCES =
      List.of("**/*.java", "**/*.kt", "**/*.groovy", "**/*.scala");
  private static final Pattern ALWAYS_READ =
      Pattern.compile("VITE_.*|BROWSERSLIST.*|NODE_ENV|BABEL_ENV");
  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w+");

  /** Packages have their lock file, and only Tailwind's search for class names reads the rest. */
  static boolean needsNoDeclaring(Path file) {
    return StreamSupport.stream(file.spliterator(), false)
            .map(Path::toString)
            .anyMatch(TOOL_FOLDERS::contains)
        || BUILD_FILE.matcher(String.valueOf(file.getFileName())).matches();
  }

  /** All in the folder, but for what builds write and what no script reads. */
  FileTree sources(ObjectFactory objects, Set<File> outputFolders) {
    ConfigurableFileTree tree = objects.fileTree().from(folder);
    TOOL_FOLDERS.forEach(name -> tree.exclude("**/" + name));
    tree.exclude(
        "target",
        "buildSrc",
        "**/*.gradle",
        "**/*.gradle.kts",
        "**/*.log",
        "**/page-props.d.ts",
        "gradle.properties",
        "gradlew*",
        "**/pom.xml");
    for (File output : outputFolders) {
      if (output.toPath().startsWith(folder.toPath()) && !output.equals(folder)) {
        tree.exclude(relative(output));
      }
    }
    if (!text(new File(folder, "package.json")).contains("tailwindcss")) {
      tree.exclude(JVM_SOURCES);
    }
    return tree;
  }

  /** In the folder and above it, as is all that follows. */
  List<File> manifests() {
    return named(PACKAGES);
  }

  /** The manifests, the configs, and the records of what is installed. */
  List<File> surroundings() {
    Stream<File> records =
        upwards()
            .flatMap(at -> INSTALLED.stream().map(name -> new File(at, "node_modules/" + name)));
    return Stream.of(manifests().stream(), named(CONFIG).stream(), records.filter(File::isFile))
        .flatMap(files -> files)
        .toList();
  }

  /**
   * By relative path. Gradle would look for files that are declared as such while it configures the
   * build, and so drop its configuration cache after each new file in any of these folders.
   */
  Map<String, String> digests(List<File> files) {
    Map<String, String> digests = new TreeMap<>();
    for (File file : files) {
      digests.put(
          relative(file), UUID.nameUUIDFromBytes(text(file).getBytes(ISO_8859_1)).toString());
    }
    return digests;
  }

  private String relative(File file) {
    return folder.toPath().relativize(file.toPath()).toString().replace('\\', '/');
  }

  /** Whether the nearest lock file's packages are there, if there is one. */
  boolean isInstalled() {
    return named(Pattern.compile("package-lock\\.json|npm-shrinkwrap\\.json")).stream()
        .limit(1)
        .map(lock -> new File(lock.getParentFile(), "node_modules"))
        .allMatch(
            modules -> INSTALLED.stream().anyMatch(name -> new File(modules, name).length() > 0));
  }

  /**
   * The usual ones, those that a config mentions, and those that babel-bridge.json has a prefix of.
   */
  Map<String, String> variables(Stream<File> moreConfigs, List<String> named) {
    Set<String> mentioned = new HashSet<>(named);
    Stream.concat(named(CONFIG).stream(), moreConfigs)
        .flatMap(ProjectFiles::words)
        .forEach(mentioned::add);
    List<String> prefixes = words(new File(folder, "babel-bridge.json")).toList();
    Map<String, String> variables = new TreeMap<>(System.getenv());
    variables
        .keySet()
        .removeIf(
            name ->
                !ALWAYS_READ.matcher(name).matches()
                    && !mentioned.contains(name)
                    && prefixes.stream().noneMatch(name::startsWith));
    return variables;
  }

  private List<File> named(Pattern name) {
    return upwards()
        .flatMap(at -> Stream.ofNullable(at.listFiles()).flatMap(Stream::of).sorted())
        .filter(file -> name.matcher(file.getName()).matches() && file.isFile())
        .toList();
  }

  private Stream<File> upwards() {
    return Stream.iterate(folder, Objects::nonNull, File::getParentFile);
  }

  private static Stream<String> words(File file) {
    return WORD.matcher(text(file)).results().map(MatchResult::group);
  }

  /** Only ASCII is looked for, which this finds in UTF-16 too. */
  private static String text(File file) {
    try {
      return Files.readString(file.toPath(), ISO_8859_1).replace("\0", "");
    } catch (IOException toldByTheTaskIfItMatters) {
      return "";
    }
  }
}
