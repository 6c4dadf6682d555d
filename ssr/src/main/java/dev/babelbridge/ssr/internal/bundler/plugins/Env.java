package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.project.AppSettings;
import dev.babelbridge.ssr.internal.project.Project;
import dev.babelbridge.ssr.internal.project.SettingsFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code import.meta.env}, {@code process.env} and the {@code define} setting. */
final class Env implements Plugin {
  private static final Pattern MEMBER =
      Pattern.compile("\\b(import\\.meta|process)\\.env\\??\\.([A-Za-z_$][\\w$]*)");
  private static final Pattern WHOLE = Pattern.compile("\\bimport\\.meta\\.env\\b(?!\\??\\.\\w)");
  private static final Pattern DESTRUCTURED =
      Pattern.compile("\\{([^{}]*)}\\s*=\\s*import\\.meta\\.env\\b(?!\\??\\.)");
  private static final Pattern WITHOUT_DEFAULT =
      Pattern.compile("(?:^|,)\\s*([A-Za-z_$][\\w$]*)\\s*(?::\\s*[\\w$]+\\s*)?(?=,|$)");

  /** Code around a variable that shows that it may be unset. */
  private static final Pattern TEST_AFTER =
      Pattern.compile("!?(\\s+as\\s+[\\w |]+)?[\\s)]*(\\?|\\|\\||&&|[=!]=|=[^>])");

  private static final Pattern TEST_BEFORE =
      Pattern.compile("(\\?\\?|\\|\\||&&|[=!]=|!|\\btypeof|\\bif|\\bBoolean)[\\s(]*$");

  private final Link link;
  private final Project project;

  /**
   * A variable that is named, and has no prefix, may be a secret of the server's. It joins a side's
   * whole object only if a source there takes the object apart and has that name.
   */
  private final Set<String> wanted = ConcurrentHashMap.newKeySet();

  private int wantedInRun;

  Env(Link link) {
    this.link = link;
    this.project = link.project();
  }

  private Map<String, Object> builtIn() {
    return new TreeMap<>(
        Map.of(
            "SSR", link.side() == Side.SERVER,
            "MODE", project.mode(),
            "DEV", project.development(),
            "PROD", !project.development(),
            "BASE_URL", project.baseUrl()));
  }

  @Override
  public void configure(List<String> flags) {
    wantedInRun = wanted.size();
    Map<String, Object> meta = builtIn();
    Map<String, Object> process = new TreeMap<>();
    process.put("NODE_ENV", AppSettings.nodeEnv(project.development()));
    process.put("PUBLIC_URL", project.baseUrl().replaceFirst("/$", ""));
    Map<String, String> defines = new LinkedHashMap<>();
    project
        .variables()
        .forEach(
            (name, value) -> {
              boolean spelled = name.matches("[A-Za-z_$][\\w$]*");
              if (spelled) {
                defines.put("import.meta.env." + name, Json.write(value));
              }
              if (spelled && isOnProcess(name)) {
                defines.put("process.env." + name, Json.write(value));
              }
              if (project.isPublicVariable(name) || wanted.contains(name)) {
                meta.putIfAbsent(name, value);
              }
              if (project.isPublicVariable(name) && isOnProcess(name)) {
                process.putIfAbsent(name, value);
              }
            });
    defines.put("import.meta.env", Json.write(meta));
    defines.put("import.meta.hot", "undefined");
    // On the server, the renderer has a process.env.
    if (link.side() != Side.SERVER) {
      defines.put("process.env", Json.write(process));
    }
    builtIn().forEach((name, value) -> defines.put("import.meta.env." + name, Json.write(value)));
    Stream.of("NODE_ENV", "PUBLIC_URL")
        .forEach(name -> defines.put("process.env." + name, Json.write(process.get(name))));
    defines.putAll(project.define());
    defines.forEach((name, code) -> flags.add("--define:" + name + "=" + code));
  }

  /** Create React App's variables are there, and Vite's are not. */
  private boolean isOnProcess(String name) {
    return !name.startsWith("VITE_") || project.given().variables().containsKey(name);
  }

  @Override
  public Source transform(Source source) {
    if (!source.isScript()
        || source.made()
        || !source.text().contains(".env")
        || !project.owns(source.file())) {
      return source;
    }
    ScriptText script = new ScriptText(source);
    String code = script.code();
    if (WHOLE.matcher(code).find()) {
      project.variables().keySet().stream()
          .filter(name -> !project.isPublicVariable(name))
          .filter(
              name ->
                  Pattern.compile("(?<!env\\.)\\b" + Pattern.quote(name) + "\\b")
                      .matcher(source.text())
                      .find())
          .forEach(wanted::add);
    }
    for (MatchResult use : script.find(MEMBER)) {
      boolean tested =
          TEST_AFTER.matcher(code).region(use.end(), code.length()).lookingAt()
              || TEST_BEFORE
                  .matcher(code)
                  .region(Math.max(0, use.start() - 80), use.start())
                  .find();
      // Any other member of the server's process.env is read at run time.
      if (!tested && (!use.group(1).equals("process") || use.group(2).startsWith("REACT_APP_"))) {
        check(script, use.start(), use.group(1) + ".env", use.group(2));
      }
    }
    for (MatchResult pattern : script.find(DESTRUCTURED)) {
      WITHOUT_DEFAULT
          .matcher(pattern.group(1))
          .results()
          .forEach(
              name ->
                  check(
                      script, pattern.start(1) + name.start(1), "import.meta.env", name.group(1)));
    }
    return source;
  }

  private void check(ScriptText script, int offset, String object, String name) {
    if (builtIn().containsKey(name)
        || project.variables().containsKey(name)
        || project.define().containsKey(object + "." + name)) {
      return;
    }
    String remedy =
        project.isPublicVariable(name)
            ? "Set it in .env or in the environment, or give it a fallback with ??"
            : "Only a variable that starts with %s reaches a bundle: add its prefix to \"envPrefix\" in %s, or name it with --env"
                .formatted(String.join(" or ", project.envPrefixes()), SettingsFile.NAME);
    link.build()
        .findings()
        .warn(script.problem(offset, object + "." + name + " has no value. " + remedy));
  }

  @Override
  public boolean review(LinkResult result) {
    return wanted.size() > wantedInRun;
  }
}
