package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.polyglot.Engines;
import dev.babelbridge.polyglot.Jit;
import dev.babelbridge.ssr.internal.format.Bundle;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.Source;
import org.jspecify.annotations.Nullable;

/** The Graal engine of one pool. Its contexts share each script's parsed and compiled code. */
final class RenderEngine implements AutoCloseable {
  /** An ES module gives no other sign that its top-level awaits are over. */
  private static final String LOADED_CALL = "\n;globalThis.babelBridgeLoaded();";

  private static final HostAccess BUFFERS_ONLY =
      HostAccess.newBuilder().allowBufferAccess(true).build();

  private static final AtomicBoolean FIRST = new AtomicBoolean(true);

  private final Engine engine =
      Engines.newBuilder()
          .allowExperimentalOptions(true)
          .logHandler(OutputStream.nullOutputStream())
          .option("engine.WarnInterpreterOnly", "false")
          .option("js.esm-eval-returns-exports", "true")
          .option("js.async-context", "true")
          .option("js.unhandled-rejections", "handler")
          .option("js.lazy-translation", "true")
          .option("js.validate-regexp-literals", "false")
          .option("js.stack-trace-api", "true")
          .option("js.text-encoding", "true")
          .option("js.use-utc-for-legacy-dates", "false")
          .option("js.console", "false")
          .option("js.print", "false")
          .option("js.load", "false")
          .option("js.polyglot-builtin", "false")
          .option("js.java-package-globals", "false")
          .build();

  /** The engine keeps a script's code only while its source is reachable. */
  private final Map<String, Source> packed = new ConcurrentHashMap<>();

  private final Map<Bundle, Source> modules = new WeakHashMap<>();
  private @Nullable Source packages;

  RenderEngine() {
    if (FIRST.getAndSet(false)) {
      if (jit()) {
        CompilerTuning.apply();
      } else {
        Log.RENDERER.log(
            Level.WARNING,
            "Pages render in the interpreter. The JIT is off, because " + Jit.whyOff().orElse(""));
      }
    }
  }

  boolean jit() {
    return !engine.getImplementationName().equals("Interpreted");
  }

  /** A context that can reach no class, file, process, socket or thread by itself. */
  Context newContext() {
    return Context.newBuilder("js").engine(engine).allowHostAccess(BUFFERS_ONLY).build();
  }

  /** A script from the jar. */
  Source packed(String name) {
    return packed.computeIfAbsent(
        name, n -> Source.newBuilder("js", resource(n), "babel-bridge:" + n).buildLiteral());
  }

  synchronized Source module(Bundle bundle) {
    return modules.computeIfAbsent(
        bundle,
        b ->
            Source.newBuilder("js", b.serverCode() + LOADED_CALL, b.manifest().server())
                .mimeType("application/javascript+module")
                .buildLiteral());
  }

  /** The same source while the code is the same, so that it is parsed only once. */
  synchronized Source packages(String code) {
    if (packages == null || !code.contentEquals(packages.getCharacters())) {
      packages =
          Source.newBuilder("js", code, "server/packages.mjs")
              .mimeType("application/javascript+module")
              .buildLiteral();
    }
    return packages;
  }

  private static String resource(String name) {
    try (InputStream in = RenderEngine.class.getResourceAsStream("js/" + name + ".js")) {
      if (in == null) {
        throw new IllegalStateException("The babel-bridge-ssr jar lacks " + name + ".js");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    engine.close(true);
  }
}
