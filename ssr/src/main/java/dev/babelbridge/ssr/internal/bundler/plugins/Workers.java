package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Memo;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.PublicFiles;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.Hooks;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.format.OutputFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code new Worker(new URL(…))} and {@code ?worker}. Each worker is a script of its own. */
final class Workers implements Plugin {
  private static final Pattern STARTS_WORKER =
      Pattern.compile(
          "(\\bnew\\s+(Shared)?Worker|\\.addModule|\\bserviceWorker\\s*\\.\\s*register)\\s*(\\()\\s*$");
  private static final Pattern AS_MODULE = Pattern.compile("\\btype['\"]?\\s*:\\s*['\"`]module");
  private static final String FILTER = Queries.having("worker|sharedworker");

  private record Script(String url, String code) {}

  /** By the workers that lead to each, and whether it is an ES module. */
  private record Linked(Memo<List<Object>, Script> scripts) {}

  private final Link link;

  /** The workers that start this link's, and that one. */
  private final List<Path> starters;

  Workers(Link link) {
    this(link, List.of());
  }

  private Workers(Link link, List<Path> starters) {
    this.link = link;
    this.starters = starters;
  }

  @Override
  public String loads() {
    return FILTER;
  }

  @Override
  public Optional<Source> load(Path file, String suffix) {
    Script script = script(file, false);
    String url = Json.write(script.url());
    if (Queries.has(suffix, "url")) {
      return Optional.of(Source.exporting(file, script.url()));
    }
    if (Queries.has(suffix, "inline") && link.side() != Side.SERVER) {
      url =
          Json.write(
              "data:text/javascript;base64,"
                  + Base64.getEncoder()
                      .encodeToString(script.code().getBytes(StandardCharsets.UTF_8)));
    }
    String type = Queries.has(suffix, "worker") ? "Worker" : "SharedWorker";
    String code =
        "export default function (options) { return new %s(%s, { name: options?.name }) }";
    return Optional.of(Source.made(file, code.formatted(type, url)));
  }

  @Override
  public Source transform(Source source) {
    if (!MetaUrl.mayBeIn(source)) {
      return source;
    }
    ScriptText script = new ScriptText(source);
    for (MetaUrl url : MetaUrl.in(script)) {
      Matcher call =
          STARTS_WORKER.matcher(script.code()).region(Math.max(0, url.start() - 200), url.start());
      Optional<Path> file =
          call.find()
              ? url.path(script).flatMap(path -> MetaUrl.fileOf(link, source.file(), path))
              : Optional.empty();
      if (file.isPresent()) {
        boolean module =
            AS_MODULE
                .matcher(script.text())
                .region(url.end(), script.closing(call.start(3)))
                .find();
        try {
          String address = Json.write(script(file.get(), module).url());
          script.replace(url.start(), url.end(), "new URL(" + address + ", self.location.href)");
        } catch (Hooks.Refusal e) {
          link.build().findings().fail(script.problem(url.start(), String.valueOf(e.getMessage())));
          script.replace(url.start(), url.end(), "undefined");
        }
      }
    }
    return script.edited();
  }

  private Script script(Path file, boolean module) {
    if (starters.contains(file)) {
      throw new Hooks.Refusal(
          "the worker %s starts itself, so its hashed name cannot be known. Pass it self.location.href"
              .formatted(link.project().relative(file)));
    }
    List<Path> chain = Stream.concat(starters.stream(), Stream.of(file)).toList();
    return link.build()
        .shared(Linked.class, () -> new Linked(new Memo<>()))
        .scripts()
        .get(List.of(chain, module), () -> linkWorker(chain, file, module));
  }

  private Script linkWorker(List<Path> chain, Path file, boolean module) {
    Link worker = link.build().link(Side.WORKER, "worker");
    worker.use(new Workers(worker, chain)).entry(worker.specifier(file));
    if (!module) {
      worker.flags("--format=iife", "--define:import.meta.url=self.location.href");
    }
    LinkResult result = worker.runOnce();
    // On this thread, so that they count as read for the module that starts the worker.
    result.graph().files().stream().map(worker::fileOf).forEach(link.build().inputs()::dependOn);
    String code = result.text(".js");
    PublicFiles files = link.build().publicFiles();
    return new Script(
        files.url(files.addHashed(FileNames.plainName(file), ".js", OutputFile.of(code))), code);
  }
}
