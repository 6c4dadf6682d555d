package dev.babelbridge.polyglot;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.MediaAsset;
import dev.babelbridge.Options;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.internal.resolve.ResolveException;
import dev.babelbridge.internal.resolve.Resolver;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessMode;
import java.nio.file.DirectoryStream;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.io.FileSystem;
import org.graalvm.polyglot.io.IOAccess;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of the disk in which source files are already compiled: for a GraalJS context
 * what {@code @babel/register} is for Node. Files in {@code node_modules} are left as they are.
 *
 * <pre>{@code
 * BabelFileSystem files = BabelFileSystem.esModules(babel);
 * try (Context context = files.newContext().build()) {
 *   String html = files.load(context, "./src/App.jsx").invokeMember("render").asString();
 * }
 * }</pre>
 *
 * <p>Safe from any thread, so many contexts may share one. A context keeps the modules that it has
 * loaded: once {@link #changed} is true, make a new file system and new contexts.
 */
public final class BabelFileSystem implements FileSystem {
  private final Path cwd;
  private final ModuleSystem system;
  private final FileSystem disk;
  private final LoadedFiles files;
  private final ModulePaths paths;
  private final ModuleContents contents;
  private final RequireHook requireHook;

  /**
   * GraalJS hands over a bare specifier without its importer, but parses the importer's path just
   * before. Any other use of a path ends the pairing.
   */
  @SuppressWarnings("ThreadLocalUsage") // Two file systems must not see each other's importers.
  private final ThreadLocal<@Nullable Path> importer = new ThreadLocal<>();

  private BabelFileSystem(Babel babel, ModuleSystem system, Options options) {
    this.cwd = babel.cwd();
    this.system = system;
    this.disk = FileSystem.newFileSystem(cwd.getFileSystem());
    this.files = new LoadedFiles(cwd);
    this.paths = new ModulePaths(files, system, cwd);
    this.contents = new ModuleContents(babel, system.compiling(options), files);
    this.requireHook = new RequireHook(paths, cwd);
  }

  /** For {@code import}. Modules stay ES modules, and so must the packages that they import. */
  public static BabelFileSystem esModules(Babel babel) {
    return esModules(babel, Options.none());
  }

  /** For {@code import}, with options for every file on top of the project's configs. */
  public static BabelFileSystem esModules(Babel babel, Options options) {
    return new BabelFileSystem(babel, ModuleSystem.ES_MODULES, options);
  }

  /**
   * For {@code require}, and packages such as React that come only as CommonJS. Sources may still
   * be written with {@code import}.
   */
  public static BabelFileSystem commonJs(Babel babel) {
    return commonJs(babel, Options.none());
  }

  /** For {@code require}, with options for every file on top of the project's configs. */
  public static BabelFileSystem commonJs(Babel babel, Options options) {
    return new BabelFileSystem(babel, ModuleSystem.COMMON_JS, options);
  }

  /** Starts a JavaScript context that reads through this file system. Add what else it needs. */
  public Context.Builder newContext() {
    IOAccess access = IOAccess.newBuilder().fileSystem(this).build();
    return system.configure(Context.newBuilder("js").allowIO(access), cwd);
  }

  /**
   * Runs a module and returns its exports.
   *
   * @param context one that reads through this file system
   * @param specifier as in an import, such as {@code ./src/App.jsx}, from Babel's {@code cwd}
   * @throws BabelException if this module or one that it imports does not compile
   * @throws PolyglotException if a module is missing, or throws
   */
  public Value load(Context context, String specifier) {
    importer.remove();
    try {
      return system == ModuleSystem.ES_MODULES
          ? ModuleSystem.importModule(context, specifier)
          : context.eval("js", requireHook.requireIn(cwd)).execute(specifier);
    } catch (PolyglotException e) {
      if (e.isHostException() && e.asHostException() instanceof BabelException failure) {
        throw failure;
      }
      throw e;
    }
  }

  /** A live view of the media that loaded modules refer to, by {@link MediaAsset#servedPath}. */
  public Map<String, MediaAsset> media() {
    return Collections.unmodifiableMap(contents.media());
  }

  /**
   * Whether a module, config, plugin or media file has changed since it was loaded, or a file that
   * was missed has appeared. Also covers a load that failed. Cheap enough for every request.
   */
  public boolean changed() {
    return files.changed();
  }

  @Override
  public Path parsePath(URI uri) {
    return disk.parsePath(uri);
  }

  @Override
  public Path parsePath(String text) {
    Path path = disk.parsePath(text);
    Path from = importer.get();
    importer.set(path.isAbsolute() ? path.getParent() : null);
    if (system != ModuleSystem.ES_MODULES || Resolver.isPath(text, cwd)) {
      return path;
    }
    try {
      return paths.resolve(text, from == null ? cwd : from).orElse(path);
    } catch (ResolveException e) {
      // The engine makes a JavaScript error of this, and of few other exceptions.
      throw new IllegalArgumentException(e.getMessage() + " (" + e.code() + ")", e);
    }
  }

  @Override
  public Path toAbsolutePath(Path path) {
    return cwd.resolve(path);
  }

  /**
   * GraalJS knows an ES module by its real path, so all ways to write one meet here. In CommonJS
   * they stay apart, and each forwards to the real file.
   */
  @Override
  public Path toRealPath(Path path, LinkOption... options) throws IOException {
    Path file = locate(path);
    if (system == ModuleSystem.ES_MODULES) {
      Path module = paths.moduleAt(file).orElse(file);
      paths.real(module);
      return disk.toRealPath(module, options);
    }
    checkAccess(file, Set.of(), options);
    return toAbsolutePath(path).normalize();
  }

  @Override
  public void checkAccess(Path path, Set<? extends AccessMode> modes, LinkOption... options)
      throws IOException {
    if (modes.contains(AccessMode.WRITE)) {
      throw readOnly(path);
    }
    if (!RequireHook.owns(path)) {
      disk.checkAccess(locate(path), modes, options);
    }
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options)
      throws IOException {
    return RequireHook.owns(path)
        ? RequireHook.attributes()
        : disk.readAttributes(locate(path), attributes, options);
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path folder, DirectoryStream.Filter<? super Path> filter) throws IOException {
    return disk.newDirectoryStream(toAbsolutePath(folder), filter);
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    if (!Set.of(StandardOpenOption.READ).containsAll(options)) {
      throw readOnly(path);
    }
    try {
      byte[] content = content(path);
      return new BytesChannel(() -> content);
    } catch (RuntimeException e) {
      // Thrown from here, Truffle would wrap it twice, out of the reach of asHostException().
      return new BytesChannel(
          () -> {
            throw e;
          });
    }
  }

  private byte[] content(Path path) throws IOException {
    if (RequireHook.owns(path)) {
      return requireHook.read(path);
    }
    Path file = paths.real(locate(path));
    if (system == ModuleSystem.ES_MODULES || ModuleContents.isJson(path)) {
      return contents.read(file);
    }
    if (!file.equals(toAbsolutePath(path).normalize())) {
      return RequireHook.forwardTo(file);
    }
    byte[] content = contents.read(file);
    return contents.installed(file) && paths.isEsModule(file)
        ? content
        : requireHook.hook(file, content);
  }

  /** The system's own guess for {@code .ts} is a video. */
  @Override
  public @Nullable String getMimeType(Path path) {
    return SourceFiles.isScript(path.toString()) ? "application/javascript" : null;
  }

  @Override
  public Charset getEncoding(Path path) {
    return StandardCharsets.UTF_8;
  }

  @Override
  public String getSeparator() {
    return disk.getSeparator();
  }

  @Override
  public void createDirectory(Path folder, FileAttribute<?>... attributes) {
    throw readOnly(folder);
  }

  @Override
  public void delete(Path path) {
    throw readOnly(path);
  }

  private Path locate(Path path) {
    importer.remove();
    Path absolute = toAbsolutePath(path).normalize();
    return RequireHook.owns(path) ? absolute : paths.standIn(absolute);
  }

  private static SecurityException readOnly(Path path) {
    return new SecurityException(path + ": this file system is read-only");
  }
}
