package dev.babelbridge.example.scripts;

import dev.babelbridge.Babel;
import dev.babelbridge.MediaAsset;
import dev.babelbridge.polyglot.BabelFileSystem;
import java.util.Optional;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** Runs app/render.jsx, and loads it anew after an edit. A context takes one thread at a time. */
final class AppScripts implements AutoCloseable {
  private final Babel babel;

  /** Outlives the contexts, so that a reload parses only what has changed. */
  private final Engine engine =
      Engine.newBuilder("js").option("engine.WarnInterpreterOnly", "false").build();

  private @Nullable App app;

  private record App(BabelFileSystem files, Context context, Value exports) {}

  AppScripts(Babel babel) {
    this.babel = babel;
  }

  synchronized String render(boolean sized) {
    return current().exports().invokeMember("render", sized).asString();
  }

  /** The file behind a URL's path, if the page as it is now refers to it. */
  synchronized Optional<MediaAsset> media(String path) {
    return Optional.ofNullable(current().files().media().get(path));
  }

  private App current() {
    if (app != null && app.files().changed()) {
      app.context().close();
      app = null;
    }
    if (app == null) {
      app = load();
    }
    return app;
  }

  private App load() {
    BabelFileSystem files = BabelFileSystem.esModules(babel);
    Context context = files.newContext().engine(engine).build();
    try {
      return new App(files, context, files.load(context, "./app/render.jsx"));
    } catch (RuntimeException e) {
      context.close();
      throw e;
    }
  }

  @Override
  public synchronized void close() {
    engine.close();
  }
}
