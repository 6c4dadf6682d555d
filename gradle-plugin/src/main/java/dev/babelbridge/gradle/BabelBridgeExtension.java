package dev.babelbridge.gradle;

import javax.inject.Inject;
import org.gradle.api.Action;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;

/** The block {@code babelBridge}. Its settings mean what the Maven plugin's of that name do. */
public abstract class BabelBridgeExtension {
  private final BundleOptions bundle;
  private final CompileOptions compile;

  /** For Gradle. */
  @Inject
  @SuppressWarnings("InjectOnConstructorOfAbstractClass") // Gradle generates the subclass.
  public BabelBridgeExtension(ObjectFactory objects) {
    bundle = objects.newInstance(BundleOptions.class);
    compile = objects.newInstance(CompileOptions.class);
  }

  /** The folder with package.json and the Babel config. The default is the project's. */
  public abstract DirectoryProperty getWorkingDirectory();

  /** What configs and plugins find in process.env, on top of Gradle's own environment. */
  public abstract MapProperty<String, String> getEnvironmentVariables();

  /** The encoding of sources that are not UTF-8 and have no byte-order mark. */
  public abstract Property<String> getEncoding();

  /** The project-wide Babel config, in place of the nearest babel.config.* file. */
  public abstract RegularFileProperty getConfigFile();

  /** Babel's rootMode. With "root", the folders above are not searched for a config. */
  public abstract Property<String> getRootMode();

  /** 7 or 8. The default is the version of the project's Babel core package, or else 7. */
  public abstract Property<Integer> getBabelVersion();

  /** What the sources import from outside the working directory, or from a build's output. */
  public abstract ConfigurableFileCollection getExtraInputs();

  /** Whether the packages of package-lock.json are installed before the app is bundled. */
  public abstract Property<Boolean> getInstall();

  /** How many files are compiled at once. The default is one per core. */
  public abstract Property<Integer> getThreads();

  /** Whether Babel's results are kept between builds, file by file. */
  public abstract Property<Boolean> getCache();

  /** Where they are kept. The default is BABEL_BRIDGE_CACHE_DIR, or the user's cache folder. */
  public abstract DirectoryProperty getCacheDirectory();

  /** A Redis that shares them between machines. Whoever can write to it can change the output. */
  public abstract Property<String> getRemoteCache();

  /** Only reads the remote cache, as the build of a pull request should. */
  public abstract Property<Boolean> getRemoteCacheReadOnly();

  /** How many days the remote cache keeps a result after its last use. The default is 7. */
  public abstract Property<Integer> getRemoteCacheExpiry();

  /** The heap of the JVM in which Babel runs. The default is "2g". */
  public abstract Property<String> getMaxHeapSize();

  /** The settings of the task babelBundle. */
  public BundleOptions getBundle() {
    return bundle;
  }

  /** The settings of the task babelCompile. */
  public CompileOptions getCompile() {
    return compile;
  }

  /** Puts the bundle into the jar, as happens anyway unless {@link #compile} is called. */
  public void bundle(Action<? super BundleOptions> settings) {
    bundle.getEnabled().set(true);
    settings.execute(bundle);
  }

  /** Puts the compiled scripts into the jar. */
  public void compile(Action<? super CompileOptions> settings) {
    compile.getEnabled().set(true);
    settings.execute(compile);
  }
}
