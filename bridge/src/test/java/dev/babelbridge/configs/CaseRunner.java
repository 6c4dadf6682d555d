package dev.babelbridge.configs;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.PartialConfig;
import dev.babelbridge.Projects;
import dev.babelbridge.TransformResult;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts cases to babel-bridge, as ask.js puts them to Node's Babel. */
final class CaseRunner implements AutoCloseable {
  private final Path projects;
  private final int major;
  private final Babel shared;
  private Babel own;
  private List<Object> ownKey;

  CaseRunner(Path projects, int major) {
    this.projects = projects;
    this.major = major;
    this.shared = builder(projects).build();
  }

  private Babel.Builder builder(Path cwd) {
    return Projects.babel(cwd).babelVersion(major).threads(1).noCache();
  }

  /** A case with variables of its own has its project as the process's cwd, too. */
  private Babel babelFor(ProjectsFile.Case asked) {
    Fields variables = asked.settings().optionalObject("$env").orElse(null);
    if (variables == null) {
      return shared;
    }
    List<Object> key = List.of(asked.project(), variables);
    if (!key.equals(ownKey)) {
      closeOwn();
      Map<String, String> environment = new HashMap<>();
      variables.map().keySet().forEach(name -> environment.put(name, variables.string(name)));
      own = builder(projects.resolve(asked.project())).environment(environment).build();
      ownKey = key;
    }
    return own;
  }

  Map<String, Object> to(ProjectsFile.Case asked) throws IOException {
    Path project = projects.resolve(asked.project());
    Path file = project.resolve(asked.filename());
    Fields settings = asked.settings();
    Options.Builder options = Options.builder();
    settings.map().forEach((name, value) -> options.set(name, name.startsWith("$") ? null : value));
    options.set("cwd", project.resolve(settings.optionalString("cwd").orElse("")));
    options.set("filename", asked.filename().equals("-") ? null : file);
    String code = Files.exists(file) ? Files.readString(file) : "start();";
    String call = settings.optionalString("$call").orElse("transform");
    try {
      return call(babelFor(asked), call, code, options.build());
    } catch (BabelException e) {
      return Map.of("error", e.getMessage());
    }
  }

  private static Map<String, Object> call(Babel babel, String call, String code, Options options) {
    return switch (call) {
      case "transform" -> transformed(babel.transform(code, options));
      case "parse" -> Map.of("ast", Json.parse(babel.parse(code, options).orElseThrow()));
      case "transformFromAst" ->
          transformed(
              babel.transformFromAst(babel.parse(code, options).orElseThrow(), code, options));
      case "loadPartialConfig" -> {
        PartialConfig config = babel.loadPartialConfig(options);
        yield config.ignored() ? Map.of("ignored", true) : Fields.parse(config.toJson()).map();
      }
      case "loadOptions" ->
          Map.of(
              "plugins",
              babel.loadOptions(options).plugins().stream().map(p -> p.name().get()).toList());
      default -> throw new IllegalArgumentException(call);
    };
  }

  private static Map<String, Object> transformed(TransformResult result) {
    Map<String, Object> answer = new HashMap<>();
    answer.put(result.ignored() ? "ignored" : "code", result.ignored() ? true : result.code());
    result.sourceMap().ifPresent(map -> answer.put("map", Json.parse(map)));
    result.ast().ifPresent(ast -> answer.put("ast", Json.parse(ast)));
    answer.put("metadata", Json.parse(result.metadata()));
    answer.put("log", result.log());
    answer.put("warnings", result.warnings());
    answer.values().removeAll(List.of(Map.of(), List.of()));
    return answer;
  }

  private void closeOwn() {
    if (own != null) {
      own.close();
    }
  }

  @Override
  public void close() {
    closeOwn();
    shared.close();
  }
}
