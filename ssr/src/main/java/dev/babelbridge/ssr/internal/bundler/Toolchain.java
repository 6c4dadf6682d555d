package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.Babel;
import dev.babelbridge.build.FileDigests;
import dev.babelbridge.ssr.internal.esbuild.KeptBuilds;
import dev.babelbridge.ssr.internal.project.AppSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** What stays warm from one build to the next. Thread-safe. */
public final class Toolchain implements AutoCloseable {
  private final Babel babel;
  private final KeptBuilds esbuild;
  private final Function<Link, List<Plugin>> plugins;
  private final FileDigests digests = new FileDigests();
  private final Map<Class<?>, Object> kept = new HashMap<>();
  private boolean closed;

  /**
   * @param plugins makes those of a link, in their order
   */
  public Toolchain(AppSettings given, Babel babel, Function<Link, List<Plugin>> plugins) {
    this.babel = babel;
    this.esbuild = new KeptBuilds(given.folder(), given.timeout());
    this.plugins = plugins;
  }

  public Babel babel() {
    return babel;
  }

  public KeptBuilds esbuild() {
    return esbuild;
  }

  FileDigests digests() {
    return digests;
  }

  List<Plugin> pluginsFor(Link link) {
    return plugins.apply(link);
  }

  /** The one object of a type that all builds share. It is closed with this, if it can be. */
  public synchronized <T> T kept(Class<T> type, Supplier<T> make) {
    if (closed) {
      throw new IllegalStateException("This Bundler is closed");
    }
    if (!kept.containsKey(type)) {
      kept.put(type, make.get());
    }
    return type.cast(kept.get(type));
  }

  /** Also ends a build that is running. */
  @Override
  public void close() {
    List<Object> open;
    synchronized (this) {
      closed = true;
      open = List.copyOf(kept.values());
    }
    esbuild.close();
    babel.close();
    for (Object one : open) {
      if (one instanceof AutoCloseable closeable) {
        try {
          closeable.close();
        } catch (Exception e) {
          throw new IllegalStateException(e);
        }
      }
    }
  }
}
