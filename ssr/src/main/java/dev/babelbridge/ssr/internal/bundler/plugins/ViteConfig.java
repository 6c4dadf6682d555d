package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.project.Problem;
import dev.babelbridge.ssr.internal.project.Project;
import dev.babelbridge.ssr.internal.project.SettingsFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warns of what a {@code vite.config} does that an app is known to need, since it is not run. */
record ViteConfig(Link link) implements Plugin {
  private static final String OWN_STEP = "Run that step before the bundle, or do without it";

  /** What follows from each plugin's absence, by the start of its specifier. */
  private static final Map<String, String> PLUGINS =
      Map.ofEntries(
          Map.entry(
              "@tanstack/router-plugin|@tanstack/router-vite-plugin",
              "routeTree.gen is not updated, and routes are not split. Run `tsr generate` after adding a route, and split with .lazy files"),
          Map.entry(
              "@laravel/vite-plugin-wayfinder",
              "its routes and actions are not generated. " + OWN_STEP),
          Map.entry(
              "@react-router/dev|@remix-run/dev|@tanstack/react-start|vike|vite-plugin-pages|@generouted",
              "no routes or entries are made from files. List the routes in code, and write the two entries"),
          Map.entry(
              "@vanilla-extract|unocss|@unocss|@linaria|@wyw-in-js|@stylexjs|@pigment-css|vite-plugin-windicss",
              "its styles are not extracted. Run its own program, and import the CSS"),
          Map.entry(
              "unplugin-auto-import|vite-plugin-node-polyfills|@rollup/plugin-inject",
              "the names that it supplies are undefined. Import them"),
          Map.entry(
              "@lingui/vite-plugin|vite-plugin-babel-macros|vite-plugin-relay",
              "its macros are not expanded. Put its Babel plugin into a Babel config"),
          Map.entry(
              "vite-plugin-pwa|vite-plugin-static-copy|vite-plugin-svg-icons|vite-plugin-sitemap",
              "its files are not written. Put them into the public folder"),
          Map.entry(
              "vite-imagetools",
              "an image's query is ignored. The media plugin makes resized copies"));

  private static final Pattern OPTION =
      Pattern.compile("\\b(jsxImportSource|localsConvention|publicDir|babel)\\s*:\\s*+(?=\\S)");
  private static final Pattern SVGR = Pattern.compile("\\bsvgr\\w*\\s*\\(");
  private static final Pattern DEFINE = Pattern.compile("\\bdefine\\s*:\\s*\\{");
  private static final Pattern KEY =
      Pattern.compile("[{,]\\s*['\"]?([A-Za-z_$][\\w$]*)['\"]?\\s*:");
  private static final Pattern SPECIFIER =
      Pattern.compile("(\\bfrom|\\brequire\\s*\\()\\s*(['\"])");

  @Override
  public void finish(LinkResult result) {
    for (String extension : List.of("ts", "js", "mts", "mjs", "cts", "cjs")) {
      Path file = link.project().folder().resolve("vite.config." + extension);
      if (Files.isRegularFile(file)) {
        ScriptText config = new ScriptText(Source.of(file, Packages.text(file), "ts"));
        checkPlugins(config);
        checkDefines(config, result);
        checkOptions(config);
      }
    }
  }

  private void checkPlugins(ScriptText config) {
    for (MatchResult found : config.find(SPECIFIER)) {
      String specifier = config.literal(found.start(2)).orElse("");
      PLUGINS.forEach(
          (names, outcome) -> {
            if (specifier.matches("(" + names + ")(/.*)?")) {
              warn(
                  config,
                  found.start(2),
                  "Vite's plugin " + specifier + " is not run, so " + outcome);
            }
          });
    }
  }

  /** Without these an app builds, and then looks or works otherwise. */
  private void checkOptions(ScriptText config) {
    for (MatchResult option : config.find(OPTION)) {
      int start = option.end();
      boolean quoted = "'\"`".indexOf(config.code().charAt(start)) >= 0;
      String value =
          quoted
              ? config.literal(start).orElse("")
              : config
                  .text()
                  .substring(
                      start,
                      "{[".indexOf(config.code().charAt(start)) < 0
                          ? start
                          : config.closing(start));
      outcomeWithout(option.group(1), value)
          .ifPresent(
              outcome ->
                  warn(
                      config,
                      option.start(),
                      option.group(1) + " is not applied, since this file is not run. " + outcome));
    }
    for (MatchResult call : config.find(SVGR)) {
      String options = config.text().substring(call.end(), config.closing(call.end() - 1));
      if (options.matches("(?s).*\\bicon\\s*:\\s*true.*")) {
        warn(
            config,
            call.start(),
            "icon is not applied: an SVG keeps its own size. Set its width and height to 1em");
      }
      if (options.matches("(?s).*(exportAsDefault|include\\s*:[^:]*\\.svg['\"]).*")) {
        warn(
            config,
            call.start(),
            "an SVG is a component only if it is imported with ?react, or as { ReactComponent }");
      }
    }
  }

  private Optional<String> outcomeWithout(String option, String value) {
    Project project = link.project();
    return Optional.ofNullable(
        switch (option) {
          case "jsxImportSource" ->
              value.equals(project.jsxImportSource())
                  ? null
                  : "Set it in tsconfig.json or jsconfig.json";
          case "localsConvention" ->
              "A CSS module's classes keep their names: write classes['a-b'], or rename them";
          case "publicDir" ->
              value.isEmpty()
                      || project
                          .publicFolder()
                          .equals(Optional.of(project.folder().resolve(value).normalize()))
                  ? null
                  : "Set it in " + SettingsFile.NAME;
          // An app works the same without React Compiler.
          default ->
              value.replaceAll("['\"]babel-plugin-react-compiler['\"]", "").matches("(?s).*['\"].*")
                      && !hasBabelConfig()
                  ? "Put its plugins into a babel.config.json"
                  : null;
        });
  }

  private boolean hasBabelConfig() {
    Project project = link.project();
    Path source = project.folder().resolve("any.js");
    return !new BabelConfigs(project, link.build().inputs()).applyingTo(source).isEmpty();
  }

  /** A name that is defined nowhere else is still in the output, and would throw. */
  private void checkDefines(ScriptText config, LinkResult result) {
    for (MatchResult define : config.find(DEFINE)) {
      Matcher key =
          KEY.matcher(config.text()).region(define.end() - 1, config.closing(define.end() - 1));
      while (key.find()) {
        String name = key.group(1);
        if (name.matches("[_A-Z][_A-Z0-9$]{3,}")
            && !link.project().define().containsKey(name)
            && result.scriptsContain(name)
            && !link.project().variables().containsKey(name)
            && !name.equals("NODE_ENV")) {
          String reason =
              "%s is not defined, since this file is not run. Add it to \"define\" in %s";
          warn(config, key.start(1), reason.formatted(name, SettingsFile.NAME));
        }
      }
    }
  }

  private void warn(ScriptText config, int offset, String reason) {
    Problem at = config.problem(offset, reason);
    link.build().findings().warn(new Problem(at.file(), at.line(), at.column(), reason, ""));
  }
}
