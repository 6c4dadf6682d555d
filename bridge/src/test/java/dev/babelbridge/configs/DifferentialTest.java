package dev.babelbridge.configs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The projects in test-fixtures/projects give what Node's Babel gave: output, config or error. */
class DifferentialTest {
  private static final String[] TOPICS = {
    "discovery", "merging", "presets", "modules", "loader", "builtins", "habits", "npm"
  };
  private static final int SURVEY_PARTS = 4;
  private static final Pattern PROJECT_PATH = Pattern.compile("<projects>[^\"'\n]*");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> babel7() throws IOException {
    return compare(folder.toRealPath(), 7, TOPICS);
  }

  @TestFactory
  Stream<DynamicTest> babel8() throws IOException {
    return compare(folder.toRealPath(), 8, TOPICS);
  }

  @TestFactory
  Stream<DynamicTest> windows() throws IOException {
    FileSystem disk =
        Jimfs.newFileSystem(Configuration.windows().toBuilder().setRoots("C:\\", "D:\\").build());
    return compare(disk.getPath("D:\\My Work"), 7, "discovery", "merging", "modules");
  }

  /**
   * {@code -Dsurvey=true} runs it all. With a number, such as the count of commits, it runs the
   * part whose turn that is.
   */
  @TestFactory
  @EnabledIfSystemProperty(named = "survey", matches = "true|\\d+")
  Stream<DynamicTest> survey() throws IOException {
    String wanted = System.getProperty("survey");
    Path projects = folder.toRealPath().resolve("projects");
    List<ProjectsFile.Case> all = layOut(projects, "survey");
    List<ProjectsFile.Case> cases =
        IntStream.range(0, all.size())
            .filter(
                i ->
                    wanted.equals("true")
                        || i % SURVEY_PARTS == Long.parseLong(wanted) % SURVEY_PARTS)
            .mapToObj(all::get)
            .toList();
    return Stream.concat(tests(projects, 7, cases), tests(projects, 8, cases));
  }

  private static Stream<DynamicTest> compare(Path root, int major, String... topics)
      throws IOException {
    Path projects = root.resolve("projects");
    return tests(projects, major, layOut(projects, topics));
  }

  private static List<ProjectsFile.Case> layOut(Path projects, String... topics)
      throws IOException {
    ProjectsFile.layOut("common", projects);
    List<ProjectsFile.Case> cases = new ArrayList<>();
    for (String topic : topics) {
      cases.addAll(ProjectsFile.layOut(topic, projects));
    }
    return cases;
  }

  private static Stream<DynamicTest> tests(
      Path projects, int major, List<ProjectsFile.Case> cases) {
    CaseRunner ours = new CaseRunner(projects, major);
    return cases.stream()
        .filter(one -> one.runsOn(major))
        .map(one -> dynamicTest(one.id(), () -> check(one, major, ours.to(one), projects)))
        .onClose(ours::close);
  }

  private static void check(
      ProjectsFile.Case one, int major, Map<String, Object> answer, Path projects) {
    String masks = one.settings().optionalString("$masks").orElse("(?!)");
    Object ours = eachText(answer, text -> portable(text, projects).replaceAll(masks, "*"));
    Fields node = Fields.of(eachText(one.answer(major).map(), text -> text.replaceAll(masks, "*")));
    String error = node.optionalString("error").orElse(null);
    String ourError = Fields.of(ours).optionalString("error").orElse(null);
    String name = "Babel " + major + ", " + one.id();
    if (error == null || ourError == null) {
      assertThat(Json.write(ours)).as(name).isEqualTo(Json.write(node.map()));
      return;
    }
    // Node names the config at fault in a stack trace; we name it before the message.
    String message =
        error.startsWith("<projects>") ? ourError : ourError.replaceFirst("^<projects>.*?: ", "");
    // Where Node has a "Require stack", which is not recorded, we have one line.
    message = message.replaceFirst("\nLooked from [^ \n]*", "");
    String until = one.settings().optionalString("$until").orElse(null);
    if (until == null || !error.contains(until)) {
      assertThat(message).as(name).isEqualTo(error);
    } else {
      assertThat(message).as(name).startsWith(error.substring(0, error.indexOf(until)));
    }
  }

  private static String portable(String text, Path projects) {
    String general =
        text.replace(projects.toString(), "<projects>")
            .replace(projects.toString().replace("\\", "\\\\"), "<projects>")
            .replace(ProjectsFile.PACKAGES.toString(), "<packages>");
    if (projects.getFileSystem().getSeparator().equals("/")) {
      return general;
    }
    return PROJECT_PATH
        .matcher(general)
        .replaceAll(path -> Matcher.quoteReplacement(path.group().replaceAll("\\\\+", "/")));
  }

  /** A JSON value with its strings changed and its keys sorted. */
  private static Object eachText(Object value, UnaryOperator<String> change) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> sorted = new TreeMap<>();
      map.forEach((key, child) -> sorted.put(key, eachText(child, change)));
      return sorted;
    }
    if (value instanceof List<?> list) {
      return list.stream().map(child -> eachText(child, change)).toList();
    }
    return value instanceof String text ? change.apply(text) : value;
  }
}
