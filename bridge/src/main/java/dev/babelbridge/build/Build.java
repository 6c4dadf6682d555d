package dev.babelbridge.build;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Compiles many sources in parallel, and writes the results.
 *
 * <pre>{@code
 * BuildResult result =
 *     Build.builder(babel).input(Path.of("src")).outDir(Path.of("lib")).build().run();
 * }</pre>
 *
 * <p>A source that fails does not stop the others: see {@link BuildResult#errors}. A {@link
 * BuildException} is thrown only where the build as a whole cannot be done. Each output appears
 * whole or not at all, and what a killed build left half written is removed by the next.
 *
 * <p>Use a build from one thread at a time, and interrupt that thread to cancel it. Any number of
 * builds may share one {@link Babel}.
 */
public final class Build {
  private final BuildSettings settings;
  private final Target target;
  private final BuildRunner runner;
  private final SourceDependencies dependencies = new SourceDependencies();
  private List<InputFile> sources = List.of();
  private boolean started;
  private boolean updated;

  private Build(BuildSettings settings, Target target, BuildRunner runner) {
    this.settings = settings;
    this.target = target;
    this.runner = runner;
  }

  /** Starts from the defaults. Relative paths resolve against Babel's {@link Babel#cwd}. */
  public static Builder builder(Babel babel) {
    return new Builder(babel);
  }

  /** Builds all sources. Those that have not changed come from Babel's cache. */
  public BuildResult run() throws InterruptedException {
    findSources(true);
    return runner.run(sources, sources, false, null);
  }

  /**
   * Builds all sources the first time, and remembers what each has read. From then on, builds just
   * the {@link #changedSources}.
   */
  public BuildResult update() throws InterruptedException {
    findSources(true);
    return update(dependencies.takeTouched(sources));
  }

  private BuildResult update(List<InputFile> some) throws InterruptedException {
    boolean again = updated;
    updated = true;
    BuildResult result = runner.run(sources, some, again, dependencies);
    dependencies.dropUnused();
    return result;
  }

  /**
   * The sources that are new since the last {@link #update}, or that have changed, or whose config,
   * plugins or media have.
   */
  public List<Path> changedSources() {
    return dependencies.touched(list()).stream().map(InputFile::file).toList();
  }

  /**
   * Calls {@link #update} after every change, until the thread is interrupted.
   *
   * @param buildFirst whether to start with a build. Without one, a source's media and plugins are
   *     watched only once it has been compiled.
   */
  public void watch(boolean buildFirst) throws InterruptedException {
    boolean owesAll = !buildFirst && !updated && runner.needsAll();
    if (buildFirst) {
      update();
    } else if (!updated) {
      findSources(false);
      dependencies.assumeBuilt(sources, settings);
      updated = true;
    }
    settings.listener().watching();
    warmUp();
    while (true) {
      dependencies.detector().awaitChange(() -> !list().equals(sources));
      sources = list();
      List<InputFile> touched = dependencies.takeTouched(sources);
      update(owesAll ? sources : touched);
      owesAll = false;
    }
  }

  /** A first build that came from the cache has not started the engine. */
  private void warmUp() {
    try {
      settings.babel().warmUp();
    } catch (BabelException toldByTheNextBuild) {
      return;
    }
  }

  private List<InputFile> list() {
    return InputFinder.find(settings.inputs(), target, file -> {});
  }

  private void findSources(boolean prepare) {
    if (started) {
      sources = list();
      return;
    }
    for (Path input : settings.inputs().named()) {
      if (!Files.exists(input)) {
        IOException missing = new NoSuchFileException(input.toString());
        throw BuildException.cannot("read " + input, input, missing);
      }
    }
    sources = InputFinder.find(settings.inputs(), target, settings.listener()::passedOver);
    if (prepare) {
      if (settings.emptyOutDir()) {
        OutputFolders.empty(target.folders(), settings, sources);
      }
      target.prepare(sources);
    }
    started = true;
  }

  /** Collects the settings of a {@link Build}: its inputs, and one place for the output. */
  public static final class Builder {
    private final Babel babel;
    private final List<Path> named = new ArrayList<>();
    private final List<InputFile> listed = new ArrayList<>();
    private BuildSettings.@Nullable Text text;
    private List<String> extensions = List.of(".js", ".jsx", ".es6", ".es", ".mjs", ".cjs");
    private boolean includeDotfiles;
    private boolean copyFiles;
    private boolean copyIgnored = true;
    private Charset encoding = StandardCharsets.UTF_8;
    private Options options = Options.none();
    private @Nullable Function<BuildSettings, Target> target;
    private @Nullable String outExtension;
    private boolean keepExtension;
    private @Nullable String sourceMapTarget;
    private boolean emptyOutDir;
    private @Nullable Path manifest;
    private @Nullable Function<Path, OutputList> outputList;
    private BuildListener listener = new BuildListener() {};

    private Builder(Babel babel) {
      this.babel = Objects.requireNonNull(babel);
    }

    /** Adds a file, or a folder to search. The output repeats the layout below that folder. */
    public Builder input(Path fileOrFolder) {
      named.add(absolute(fileOrFolder));
      return this;
    }

    /**
     * Adds exactly these sources, whatever their extensions.
     *
     * @param base the folder whose layout the output repeats, and from which relative files resolve
     */
    public Builder inputs(Path base, Collection<Path> files) {
      Path folder = absolute(base);
      for (Path file : files) {
        Path source = folder.resolve(file).normalize();
        require(source.startsWith(folder), source + " does not lie below " + folder);
        listed.add(new InputFile(source, folder, true));
      }
      return this;
    }

    /**
     * Takes code that is in no file, for {@link #outFile} or {@link #outText}.
     *
     * @param filename the file that it stands for, from which configs and media are found
     */
    public Builder inputText(String code, @Nullable String filename) {
      this.text = new BuildSettings.Text(code, filename);
      return this;
    }

    /**
     * What to compile in folders, in any letter case. The default is that of {@code @babel/cli},
     * without TypeScript: .js, .jsx, .es6, .es, .mjs and .cjs.
     */
    public Builder extensions(List<String> extensions) {
      this.extensions = extensions.stream().map(e -> e.strip().toLowerCase(Locale.ROOT)).toList();
      return this;
    }

    /** Whether files whose names start with a dot are taken up. By default they are not. */
    public Builder includeDotfiles(boolean include) {
      this.includeDotfiles = include;
      return this;
    }

    /** Whether the files that are not compiled are copied to the output folder. */
    public Builder copyFiles(boolean copy) {
      this.copyFiles = copy;
      return this;
    }

    /** Whether {@link #copyFiles} covers the sources that the configs ignore, as by default. */
    public Builder copyIgnored(boolean copy) {
      this.copyIgnored = copy;
      return this;
    }

    /**
     * The encoding of sources that have no byte-order mark and are not valid UTF-8. Outputs are
     * always UTF-8.
     */
    public Builder encoding(Charset encoding) {
      this.encoding = Objects.requireNonNull(encoding);
      return this;
    }

    /** Babel's options for every source, such as {@code sourceMaps}. */
    public Builder options(Options options) {
      this.options = Objects.requireNonNull(options);
      return this;
    }

    /** Writes one file for each source, exactly as {@code @babel/cli --out-dir} does. */
    public Builder outDir(Path folder) {
      Path outDir = absolute(folder);
      this.target = settings -> new FolderTarget(settings, outDir);
      return this;
    }

    /** Like {@link #outDir}, with the folder resolved from each input: {@code --relative}. */
    public Builder outDirBesideInputs(Path folder) {
      this.target = settings -> new FolderTarget(settings, folder.normalize());
      return this;
    }

    /**
     * Writes one file for each source into a folder that is served at the URL "/", and copies each
     * imported media file to its URL there. Outputs end in .js, or in .mjs or .cjs where the
     * source's extension names a module system. Source maps name each source by its path in the
     * project.
     */
    public Builder webRoot(Path folder) {
      Path root = absolute(folder);
      this.target = settings -> new WebRootTarget(settings, root);
      return this;
    }

    /** Joins all code, and all source maps, into one file. */
    public Builder outFile(Path file) {
      Path outFile = absolute(file);
      this.target = settings -> new JoinedTarget(settings, outFile, code -> {});
      return this;
    }

    /** Joins all code, with any source map inline, and hands it over at the end of each build. */
    public Builder outText(Consumer<String> reader) {
      this.target = settings -> new JoinedTarget(settings, null, reader);
      return this;
    }

    /** The extension of each output, with its dot, in place of .js. */
    public Builder outExtension(String extension) {
      this.outExtension = Objects.requireNonNull(extension);
      return this;
    }

    /** Whether each output keeps the extension of its source. */
    public Builder keepExtension(boolean keep) {
      this.keepExtension = keep;
      return this;
    }

    /** The {@code file} field of a joined source map, in place of the output's name. */
    public Builder sourceMapTarget(String name) {
      this.sourceMapTarget = Objects.requireNonNull(name);
      return this;
    }

    /** Whether the output folder is emptied before the first build. No input is ever deleted. */
    public Builder emptyOutDir(boolean empty) {
      this.emptyOutDir = empty;
      return this;
    }

    /** Writes JSON that maps each media file's path from {@code cwd} to its properties. */
    public Builder manifest(Path file) {
      this.manifest = absolute(file);
      return this;
    }

    /**
     * Removes the outputs of earlier builds that no source accounts for now, after each build
     * without errors. Only files that this build once wrote are removed.
     *
     * @param listFolder where the list of outputs is kept. Builds that share an output folder give
     *     the same one, and then spare each other's files.
     * @param name tells this build's list from theirs
     */
    public Builder prune(Path listFolder, String name) {
      Path folder = absolute(listFolder);
      this.outputList = root -> new OutputList(root, folder, name);
      return this;
    }

    /** Hears of progress, results and errors as they come. */
    public Builder listener(BuildListener listener) {
      this.listener = Objects.requireNonNull(listener);
      return this;
    }

    /**
     * A build with the settings so far. Nothing is written until it runs.
     *
     * @throws IllegalArgumentException if no output is named, or settings do not go together
     */
    public Build build() {
      if (target == null) {
        throw new IllegalArgumentException("Name an outDir, webRoot, outFile or outText");
      }
      require(
          !keepExtension || outExtension == null, "outExtension cannot be used with keepExtension");
      BuildSettings settings = settings();
      Target chosen = target.apply(settings);
      require(text == null || chosen.joins(), "inputText needs an outFile or outText");
      OutputList list = null;
      if (outputList != null) {
        require(chosen.folders().size() == 1, "prune needs one output folder");
        list = outputList.apply(chosen.folders().get(0));
      }
      MediaManifest media = manifest == null ? null : new MediaManifest(babel.cwd(), manifest);
      return new Build(settings, chosen, new BuildRunner(settings, chosen, media, list));
    }

    private BuildSettings settings() {
      return new BuildSettings(
          babel,
          options,
          new BuildSettings.Inputs(
              List.copyOf(named),
              List.copyOf(listed),
              text,
              extensions,
              includeDotfiles,
              copyFiles,
              copyIgnored,
              encoding),
          new BuildSettings.Naming(outExtension, keepExtension, sourceMapTarget),
          emptyOutDir,
          listener);
    }

    private Path absolute(Path path) {
      return babel.cwd().resolve(path).normalize();
    }

    private static void require(boolean condition, String message) {
      if (!condition) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}
