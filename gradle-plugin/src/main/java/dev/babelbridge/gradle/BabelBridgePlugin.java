package dev.babelbridge.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.attributes.Usage;
import org.gradle.api.file.Directory;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Copy;
import org.gradle.api.tasks.JavaExec;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskContainer;
import org.gradle.api.tasks.TaskProvider;

/** The plugin {@code dev.babelbridge}. With Gradle's Java plugin, its output goes into the jar. */
public final class BabelBridgePlugin implements Plugin<Project> {
  /** Where a renderer looks for the bundle on the class path. */
  static final String BUNDLE_PATH = "babel-bridge";

  /** IntelliJ makes a task of the last kind for a main class. */
  private static final Pattern STARTS_THE_APP =
      Pattern.compile("bootRun|bootTestRun|run|.*\\.main\\(\\)");

  /** For Gradle. */
  public BabelBridgePlugin() {}

  @Override
  public void apply(Project project) {
    BabelBridgeExtension settings =
        project.getExtensions().create("babelBridge", BabelBridgeExtension.class);
    setDefaults(project, settings);
    Configuration library = library(project);
    TaskContainer tasks = project.getTasks();
    tasks
        .withType(WorkerTask.class)
        .configureEach(
            task -> {
              task.setGroup("build");
              task.getSettings().set(settings);
              task.getWorkerClasspath().from(library);
            });
    tasks.withType(SourcesTask.class).configureEach(task -> setFolders(project, settings, task));
    TaskProvider<BabelInstall> install =
        tasks.register(
            "babelInstall",
            BabelInstall.class,
            task -> {
              task.setDescription("Installs the packages of package-lock.json.");
              task.getOffline().convention(project.getGradle().getStartParameter().isOffline());
              // To declare node_modules as an output would make Gradle hash it, and feel free to
              // clean it.
              task.getOutputs()
                  .upToDateWhen(self -> ((BabelInstall) self).projectFiles().isInstalled());
            });
    TaskProvider<BabelBundle> bundle =
        tasks.register(
            "babelBundle",
            BabelBundle.class,
            task -> {
              task.setDescription("Bundles the app for server rendering and for the browser.");
              task.dependsOn(when(settings.getInstall(), install));
            });
    TaskProvider<BabelCompile> compile =
        tasks.register(
            "babelCompile",
            BabelCompile.class,
            task -> {
              task.setDescription("Compiles each script with Babel.");
              task.mustRunAfter(install);
            });
    project
        .getPluginManager()
        .withPlugin("java", java -> joinJavaBuild(project, settings, bundle, compile));
  }

  private static void setDefaults(Project project, BabelBridgeExtension settings) {
    Directory home = project.getLayout().getProjectDirectory();
    settings.getWorkingDirectory().convention(home);
    settings.getRootMode().convention("upward-optional");
    settings.getInstall().convention(true);
    settings.getCache().convention(true);
    settings.getRemoteCacheReadOnly().convention(false);
    settings.getMaxHeapSize().convention("2g");
    CompileOptions compile = settings.getCompile();
    compile.getEnabled().convention(false);
    compile
        .getSourceDirectory()
        .convention(
            settings
                .getWorkingDirectory()
                .map(
                    folder ->
                        folder.dir(
                            folder.getAsFile().equals(home.getAsFile()) ? "src/main/js" : "src")));
    compile.getInto().convention("static");
    compile.getSourceMaps().convention(false);
    compile.getEsModules().convention(false);
    settings.getBundle().getEnabled().convention(compile.getEnabled().map(compiles -> !compiles));
  }

  /**
   * Detached, so that the versions that a project asks for in all its configurations do not apply.
   */
  private static Configuration library(Project project) {
    Configuration library =
        project
            .getConfigurations()
            .detachedConfiguration(
                project
                    .getDependencies()
                    .create("dev.babelbridge:babel-bridge-build-steps:" + version()));
    library
        .getAttributes()
        .attribute(
            Usage.USAGE_ATTRIBUTE, project.getObjects().named(Usage.class, Usage.JAVA_RUNTIME));
    return library;
  }

  private static String version() {
    try (InputStream text =
        Objects.requireNonNull(BabelBridgePlugin.class.getResourceAsStream("version.txt"))) {
      return new String(text.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void setFolders(Project project, BabelBridgeExtension settings, SourcesTask task) {
    DirectoryProperty build = project.getLayout().getBuildDirectory();
    task.getOutputDirectory().convention(build.dir("babel-bridge/" + task.getName()));
    task.getBuildFolders()
        .from(
            build,
            project.getGradle().getGradleUserHomeDir(),
            settings.getCacheDirectory().orElse(build));
    Provider<String> cache = project.getProviders().environmentVariable("BABEL_BRIDGE_CACHE_DIR");
    task.getBuildFolders().from(cache.filter(folder -> !folder.isEmpty()).orElse("build"));
    project
        .getSubprojects()
        .forEach(inner -> task.getBuildFolders().from(new File(inner.getProjectDir(), "build")));
    task.getOutputs().upToDateWhen(self -> ((SourcesTask) self).readOnlyItsInputs());
  }

  private static void joinJavaBuild(
      Project project,
      BabelBridgeExtension settings,
      TaskProvider<BabelBundle> bundle,
      TaskProvider<BabelCompile> compile) {
    TaskContainer tasks = project.getTasks();
    SourceSet main = project.getExtensions().getByType(SourceSetContainer.class).getByName("main");
    Provider<Boolean> bundles = settings.getBundle().getEnabled();
    tasks.named(
        main.getProcessResourcesTaskName(),
        Copy.class,
        task -> {
          task.from(when(bundles, bundle), files -> files.into(BUNDLE_PATH));
          task.from(
              when(settings.getCompile().getEnabled(), compile),
              files -> files.into(settings.getCompile().getInto()));
        });
    addPageTypes(tasks, main, bundles);
    TaskProvider<BabelDevSettings> dev =
        tasks.register(
            "babelDevSettings",
            BabelDevSettings.class,
            task -> {
              task.setDescription("Lets the application run in dev mode.");
              task.getResourcesFolder()
                  .convention(project.provider(() -> main.getOutput().getResourcesDir()));
              task.mustRunAfter(bundle);
            });
    tasks
        .withType(JavaExec.class)
        .named(name -> STARTS_THE_APP.matcher(name).matches())
        .configureEach(task -> task.dependsOn(when(bundles, dev)));
  }

  private static void addPageTypes(TaskContainer tasks, SourceSet main, Provider<Boolean> bundles) {
    TaskProvider<BabelPageTypes> types =
        tasks.register(
            "babelPageTypes",
            BabelPageTypes.class,
            task -> {
              task.setDescription("Writes TypeScript types for the props of the pages.");
              task.getApplication()
                  .from(
                      main.getOutput().getClassesDirs(),
                      main.getResources().getSourceDirectories());
              task.mustRunAfter(tasks.withType(SourcesTask.class)); // It writes among their inputs.
              task.getClassPath().from(main.getCompileClasspath());
              task.onlyIf(
                  "the application has Inertia pages",
                  self -> ((BabelPageTypes) self).hasInertia());
              task.getOutputs().upToDateWhen(self -> ((BabelPageTypes) self).fileIsThere());
            });
    tasks.named(main.getClassesTaskName(), task -> task.dependsOn(when(bundles, types)));
  }

  /** The task, or none. It is decided when the build script has run. */
  private static Callable<List<?>> when(Provider<Boolean> wanted, TaskProvider<?> task) {
    return () -> wanted.get() ? List.of(task) : List.of();
  }
}
