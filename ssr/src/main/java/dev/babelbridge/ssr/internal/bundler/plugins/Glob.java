package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.asset.NearestName;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** {@code import.meta.glob}, as in Vite. Webpack's {@code require.context} only gets a warning. */
record Glob(Link link) implements Plugin {
  private static final Pattern CALL =
      Pattern.compile(
          "\\bimport\\s*\\.\\s*meta\\s*\\.\\s*glob\\b\\s*(<[^;]*?>)?\\s*\\((?=\\s*[\\w$'\"`\\[.)])");
  private static final Pattern KEYS_ONLY = Pattern.compile("\\bObject\\.keys\\(\\s*$");
  private static final Pattern WEBPACK =
      Pattern.compile(
          "\\b(require\\s*\\.\\s*context|import\\.meta\\.(globEager|webpackContext))\\s*\\(");
  private static final List<String> OPTIONS =
      List.of("eager", "import", "query", "base", "exhaustive", "as", "caseSensitive");

  @Override
  public Source transform(Source source) {
    String text = source.text();
    if (!source.isScript()
        || !(text.contains(".glob")
            || text.contains(".context")
            || text.contains(".webpackContext"))) {
      return source;
    }
    ScriptText script = new ScriptText(source);
    for (MatchResult call : script.find(WEBPACK)) {
      String reason =
          call.group(1) + " is not supported, and throws when it runs. Use import.meta.glob";
      link.build().findings().warn(script.problem(call.start(), reason));
    }
    for (MatchResult call : script.find(CALL)) {
      try {
        int end = Math.min(text.length(), script.closing(call.end() - 1) + 1);
        script.replace(call.start(), end, expand(script, source.file(), call));
      } catch (IllegalArgumentException e) {
        link.build().findings().fail(script.problem(call.start(), String.valueOf(e.getMessage())));
      }
    }
    return script.edited();
  }

  private String expand(ScriptText script, Path importer, MatchResult call) {
    List<Object> arguments =
        Literals.arguments(script, call.end() - 1)
            .filter(all -> all.size() == 1 || (all.size() == 2 && all.get(1) instanceof Map))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the arguments of import.meta.glob must be literals, since it is expanded in the"
                            + " build. Write out a pattern that covers all files, and pick from the result"));
    List<String> globs =
        (arguments.get(0) instanceof List<?> list ? list : arguments.subList(0, 1))
            .stream().map(String::valueOf).toList();
    Map<?, ?> options = options(arguments);
    Path here = importer.resolveSibling("");
    Path base = options.get("base") instanceof String path ? folderOf(path, here) : here;
    List<Path> files =
        new ArrayList<>(new GlobFiles(link, base, isOn(options, "exhaustive")).matching(globs));
    files.remove(importer);
    if (files.isEmpty()) {
      String reason = "no file matches %s. Check the pattern, which starts from %s";
      String from = link.project().relative(base);
      link.build()
          .findings()
          .warn(
              script.problem(
                  call.start(),
                  reason.formatted(
                      String.join(", ", globs), from.isEmpty() ? "the project" : from)));
    }
    boolean relative =
        options.containsKey("base") || globs.stream().allMatch(glob -> glob.matches("[.!].*"));
    boolean keysOnly =
        KEYS_ONLY
            .matcher(script.code())
            .region(Math.max(0, call.start() - 40), call.start())
            .find();
    List<String> members = new ArrayList<>();
    for (Path file : files) {
      String key =
          relative
              ? dotted(base, file)
              : link.project().relative(file).replaceFirst("^(?!\\.\\./)", "/");
      String name = "__glob_" + call.start() + "_" + members.size();
      String value =
          keysOnly ? "0" : importing(script, dotted(here, file) + query(options), options, name);
      members.add(Json.write(key) + ": " + value);
    }
    // A parenthesis at the start of a line would call what stands before it.
    return "/* @__PURE__ */ Object.assign({" + String.join(", ", members) + "})";
  }

  private static Map<?, ?> options(List<Object> arguments) {
    Map<?, ?> options = arguments.size() > 1 ? (Map<?, ?>) arguments.get(1) : Map.of();
    for (Object key : options.keySet()) {
      if (!OPTIONS.contains(key.toString())) {
        throw new IllegalArgumentException(
            "import.meta.glob has no option \"%s\". Did you mean \"%s\"?"
                .formatted(key, NearestName.among(key.toString(), OPTIONS).orElseThrow()));
      }
    }
    if (Objects.equals(options.get("caseSensitive"), false)) {
      throw new IllegalArgumentException(
          "a glob always heeds letter case here. List both, as in *.{jpg,JPG}");
    }
    return options;
  }

  private static boolean isOn(Map<?, ?> options, String name) {
    return Objects.equals(options.get(name), true);
  }

  private Path folderOf(String base, Path here) {
    if (!base.matches("(\\.{0,2}/).*|\\.\\.?")) {
      throw new IllegalArgumentException("the option base must start with ./, ../ or /");
    }
    return (base.startsWith("/") ? link.project().folder().resolve("." + base) : here.resolve(base))
        .normalize();
  }

  private static String dotted(Path folder, Path file) {
    String way = GlobFiles.way(folder, file);
    return way.startsWith("../") ? way : "./" + way;
  }

  private static String query(Map<?, ?> options) {
    Object query = options.containsKey("as") ? options.get("as") : options.get("query");
    String text =
        query instanceof Map<?, ?> members
            ? members.entrySet().stream().map(Object::toString).collect(Collectors.joining("&"))
            : Objects.toString(query, "");
    return text.isEmpty() || text.startsWith("?") ? text : "?" + text;
  }

  private static String importing(
      ScriptText script, String specifier, Map<?, ?> options, String name) {
    boolean plain = options.get("as") instanceof String as && as.matches("raw|url");
    String export = options.get("import") instanceof String given ? given : plain ? "default" : "*";
    if (isOn(options, "eager")) {
      script.addImport(
          export.equals("*") ? "* as " + name : "{ " + Json.write(export) + " as " + name + " }",
          specifier);
      return name;
    }
    String module = "() => import(" + Json.write(specifier) + ")";
    return export.equals("*")
        ? module
        : module + ".then((module) => module[" + Json.write(export) + "])";
  }
}
