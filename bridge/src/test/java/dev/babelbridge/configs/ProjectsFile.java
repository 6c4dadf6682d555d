package dev.babelbridge.configs;

import dev.babelbridge.Projects;
import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads a file of small projects. test-fixtures/projects/README.md has the format. */
final class ProjectsFile {
  static final Path FIXTURES = Projects.CHECKOUT.resolve("test-fixtures/projects");
  static final Path PACKAGES = FIXTURES.resolve("packages");

  private static final Pattern SECTION =
      Pattern.compile("(?m)^(===|---|>>>) (.*)\n((?:(?!(?:===|---|>>>) ).*\n)*)");

  /** One call in one project, with what Node answered on each version of Babel. */
  record Case(String id, String project, String filename, Fields settings, Fields answers) {
    boolean runsOn(int major) {
      return settings.optionalNumber("$babel").orElse(major).intValue() == major;
    }

    Fields answer(int major) {
      return answers
          .optionalObject("both")
          .or(() -> answers.optionalObject(String.valueOf(major)))
          .orElseThrow(() -> new AssertionError("No answer yet: run record.js"));
    }
  }

  private ProjectsFile() {}

  /** Writes a topic's projects into a folder, and returns their cases. */
  static List<Case> layOut(String topic, Path folder) throws IOException {
    String text = Files.readString(FIXTURES.resolve("topics/" + topic + ".txt"));
    Path recorded = FIXTURES.resolve("answers/" + topic + ".json");
    Fields answers = Fields.parse(Files.exists(recorded) ? Files.readString(recorded) : "{}");
    List<Case> cases = new ArrayList<>();
    String project = "";
    for (MatchResult section : SECTION.matcher(text).results().toList()) {
      String head = section.group(2);
      switch (section.group(1)) {
        case "===" -> {
          project = head;
          Files.createDirectories(folder.resolve(project));
        }
        case "---" -> write(folder.resolve(project), head, section.group(3));
        default -> {
          String id = project + " " + head;
          String[] parts = head.split(" (?=\\{)", 2);
          Fields settings = Fields.parse(parts.length > 1 ? parts[1] : "{}");
          Fields own = answers.optionalObject(id).orElse(Fields.parse("{}"));
          cases.add(new Case(id, project, parts[0], settings, own));
        }
      }
    }
    return cases;
  }

  private static void write(Path project, String head, String body) throws IOException {
    String[] parts = head.split(" \\| | -> ", 2);
    Path file = project.resolve(parts[0]);
    Files.createDirectories(file.getParent());
    if (head.contains(" -> ")) {
      String target = parts[1].replace("$packages", PACKAGES.toString());
      Files.createSymbolicLink(file, file.getFileSystem().getPath(target));
      return;
    }
    List<String> flags = parts.length > 1 ? List.of(parts[1].split(" ")) : List.of();
    String charset = flags.stream().filter(f -> f.startsWith("utf")).findAny().orElse("utf-8");
    String text = flags.contains("crlf") ? body.replace("\n", "\r\n") : body;
    Files.write(file, ((flags.contains("bom") ? "\uFEFF" : "") + text).getBytes(charset));
  }
}
