package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.tools.ToolCall;
import dev.babelbridge.internal.tools.ToolReply;
import dev.babelbridge.internal.tools.ToolScript;
import dev.babelbridge.internal.tools.Tools;
import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.bundler.Resources;
import dev.babelbridge.ssr.internal.project.Findings;
import dev.babelbridge.ssr.internal.project.Inputs;
import dev.babelbridge.ssr.internal.project.Problem;
import dev.babelbridge.ssr.internal.project.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Runs tools on stylesheets for one build, and passes on what they read and report. */
final class StyleBuild {
  private static final Pattern QUOTED = Pattern.compile("`([^`]+)`|\"([^\"]+)\"|'([^']+)'");

  private final Build build;
  private final Project project;
  private final Tools tools;

  /** A tool's answer, and the stylesheets that it read. */
  record Result(Fields value, List<Path> sheets) {}

  StyleBuild(Build build) {
    this.build = build;
    this.project = build.project();
    this.tools = Tools.of(build.tools().babel());
  }

  Project project() {
    return project;
  }

  Inputs inputs() {
    return build.inputs();
  }

  Findings findings() {
    return build.findings();
  }

  Optional<Path> cacheFolder() {
    return tools.cacheFolder();
  }

  /** The one object of a type that all builds share. */
  <T> T kept(Class<T> type, Supplier<T> make) {
    return build.tools().kept(type, make);
  }

  /** A file's text. One that cannot be read is reported, and empty. */
  String read(Path file) {
    return build.read(file).orElse("");
  }

  /** A failure with no line, such as a missing tool, is reported for one of its files only. */
  void report(StyleFailure failure) {
    Problem problem = failure.problem();
    if (problem.line() == 0) {
      findings().failOnce(problem.reason(), problem);
    } else {
      findings().fail(problem);
    }
  }

  /** The script in this package's resources that drives a tool. */
  static ToolScript script(String tool) {
    String name = tool.toLowerCase(Locale.ROOT) + ".js";
    return new ToolScript(tool, Resources.text(StyleBuild.class, name));
  }

  /** Calls a script's function. */
  Result run(ToolScript script, String function, Sheet sheet, Map<String, ?> data) {
    build.progress().begin("Running " + script.name());
    return result(
        sheet,
        tools.run(
            script,
            call(function, sheet, data),
            (question, reads) -> answer(question, sheet, new StyleFiles(project, reads))));
  }

  /** Does work in Java, unless the cache has its result. */
  Result run(String name, Sheet sheet, Function<StyleFiles, Map<String, ?>> work) {
    return result(
        sheet,
        tools.run(
            call(name, sheet, Map.of("css", sheet.text())),
            reads -> work.apply(new StyleFiles(project, reads))));
  }

  /** Looks at files with no cache, and makes the build depend on them. */
  <T> T look(Function<StyleFiles, T> work) {
    Reads reads = new Reads(tools.workspace());
    try {
      return work.apply(new StyleFiles(project, reads));
    } finally {
      dependOn(reads.facts());
    }
  }

  private ToolCall call(String function, Sheet sheet, Map<String, ?> data) {
    return new ToolCall(function, sheet.file(), StyleFiles.settings(project), new TreeMap<>(data));
  }

  private Map<String, ?> answer(Fields question, Sheet root, StyleFiles files) {
    Optional<String> module = question.optionalString("module");
    if (module.isPresent()) {
      return EsModules.toCommonJs(
              build.tools().esbuild().esbuild(), Path.of(module.get()), question.string("text"))
          .map(code -> Map.of("code", code))
          .orElse(Map.of());
    }
    Path file =
        files.css(question.string("stylesheet"), Path.of(question.string("folder"))).orElse(null);
    if (file == null) {
      return Map.of();
    }
    try {
      // The tool puts this text into the root's, and follows its imports from its own folder.
      List<Path> own = List.of(file.resolveSibling(""));
      String text =
          CssUrls.rebased(
              files.read(file),
              root.folder(),
              url -> url.imported() ? List.of() : own,
              files.reads());
      return Map.of("file", file, "text", text);
    } catch (IOException e) {
      return Map.of("file", file, "unreadable", Disk.reason(e));
    }
  }

  private Result result(Sheet sheet, ToolReply reply) {
    dependOn(reply.facts());
    List<Path> sheets =
        reply.facts().stream()
            .filter(Fact.Content.class::isInstance)
            .map(fact -> ((Fact.Content) fact).path())
            .filter(file -> StyleNames.isStylesheet(file.toString()))
            .toList();
    reply.warnings().stream().filter(text -> !text.isBlank()).forEach(findings()::warn);
    Optional<Fields> error = reply.error();
    if (error.isPresent()) {
      throw new StyleFailure(problem(error.get(), sheet, sheets));
    }
    for (Fields warning : reply.value().objects("warnings")) {
      findings().warn(problem(warning, sheet, sheets));
    }
    return new Result(reply.value(), sheets);
  }

  private void dependOn(List<Fact> facts) {
    for (Fact fact : facts) {
      if (fact instanceof Fact.OfPath about && !(fact instanceof Fact.Resolves)) {
        inputs().dependOn(about.path());
      }
    }
  }

  /** A tool's lines and columns count from 1. With none, the words that it quotes are looked up. */
  private Problem problem(Fields report, Sheet sheet, List<Path> read) {
    String reason = report.string("message");
    Path file = report.optionalString("file").map(project.folder()::resolve).orElse(null);
    int line = report.optionalNumber("line").orElse(0).intValue();
    int column = Math.max(0, report.optionalNumber("column").orElse(1).intValue() - 1);
    if (file != null && line > 0) {
      return file.equals(sheet.file())
          ? sheet.problem(line, column, reason)
          : Problem.at(file, line, column, reason);
    }
    if (file != null && !file.equals(sheet.file())) {
      return Problem.of(file, reason);
    }
    Sheet all = sheet.compiled("", read);
    return QUOTED
        .matcher(reason)
        .results()
        .map(quoted -> quoted.group().substring(1, quoted.group().length() - 1))
        .flatMap(words -> all.search(words, reason).stream())
        .findFirst()
        .orElse(Problem.of(sheet.file(), reason));
  }
}
