package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.ssr.internal.project.Findings;
import dev.babelbridge.ssr.internal.project.Inputs;
import dev.babelbridge.ssr.internal.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** What all links of one build share. Thread-safe. */
public final class Build {
  private final Toolchain tools;
  private final Project project;
  private final Findings findings;
  private final Inputs inputs;
  private final PublicFiles publicFiles;
  private final Progress progress;
  private final Memo<Class<?>, Object> shared = new Memo<>();
  private final Memo<Path, Optional<String>> texts = new Memo<>();
  private final Map<Path, Path> realFiles = new ConcurrentHashMap<>();
  private final Map<String, String> forHost = new ConcurrentHashMap<>();
  private final List<String> stylesheets = new CopyOnWriteArrayList<>();
  private final List<Runnable> afterScripts = new CopyOnWriteArrayList<>();

  Build(Toolchain tools, Project project, Findings findings, Inputs inputs, Progress progress) {
    this.tools = tools;
    this.project = project;
    this.findings = findings;
    this.inputs = inputs;
    this.progress = progress;
    this.publicFiles = new PublicFiles(project, tools.digests(), findings, inputs);
  }

  public Project project() {
    return project;
  }

  public Findings findings() {
    return findings;
  }

  public Inputs inputs() {
    return inputs;
  }

  public PublicFiles publicFiles() {
    return publicFiles;
  }

  public Progress progress() {
    return progress;
  }

  /** What outlives this build. */
  public Toolchain tools() {
    return tools;
  }

  /** The one object of a type that the plugins of all links share. */
  public <T> T shared(Class<T> type, Supplier<T> make) {
    return type.cast(shared.get(type, make::get));
  }

  /** A file's text, the same for every link. One that cannot be read is an error, and empty. */
  public Optional<String> read(Path file) {
    inputs.dependOn(file);
    return texts.get(file, () -> inputs.read(file));
  }

  /** A new link, with all plugins for its side. Its output is named as given. */
  public Link link(Side side, String name) {
    return new Link(this, side, name);
  }

  /** Notes that esbuild knows a file by another name. Plugins see the real one. */
  public void renamed(Path alias, Path file) {
    realFiles.put(alias, file);
  }

  Path realFile(Path alias) {
    return realFiles.getOrDefault(alias, alias);
  }

  /** Leaves a text in the manifest, for {@code Assets.text}. It is never served. */
  public void leaveForHost(String name, String text) {
    forHost.put(name, text);
  }

  public Map<String, String> textsForHost() {
    return Map.copyOf(forHost);
  }

  /** Adds the URL of a stylesheet that every page links. */
  public void addStylesheet(String url) {
    stylesheets.add(url);
  }

  public List<String> stylesheets() {
    return List.copyOf(stylesheets);
  }

  /** Runs some work when the server and the client have both been linked with no error. */
  public void afterScripts(Runnable work) {
    afterScripts.add(work);
  }

  public void scriptsAreLinked() {
    afterScripts.forEach(Runnable::run);
  }
}
