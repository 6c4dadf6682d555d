package dev.babelbridge.internal.engine;

import dev.babelbridge.internal.Packaged;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.Source;
import org.jspecify.annotations.Nullable;

/**
 * The Graal engine that all pools in this JVM share, and with it Babel's parsed and compiled code.
 * It starts with the first context and is closed with the last pool that used it.
 */
public final class SharedEngine {
  private static final AtomicLong STARTS = new AtomicLong();

  /** The lookup lets the engine call host objects, whose packages the module does not export. */
  private static final HostAccess EXPORTED_MEMBERS =
      SharedEngine.class.getModule().isNamed()
          ? HostAccess.newBuilder(HostAccess.EXPLICIT)
              .useModuleLookup(MethodHandles.lookup())
              .build()
          : HostAccess.EXPLICIT;

  private static @Nullable SharedEngine running;
  private static int users;

  private final Engine engine = GraalSetup.explaining(SharedEngine::create);

  /** The engine keeps a script's code only while its source is reachable. */
  private final Map<String, Source> scripts = new ConcurrentHashMap<>();

  private SharedEngine() {}

  static synchronized SharedEngine acquire() {
    if (running == null) {
      running = new SharedEngine();
    }
    users++;
    return running;
  }

  static synchronized void release() {
    if (--users == 0 && running != null) {
      running.engine.close(true);
      running = null;
    }
  }

  /** How many contexts this JVM has started. */
  public static long contextsStarted() {
    return STARTS.get();
  }

  /** Names the JS engine, and whether it compiles JavaScript or only interprets it. */
  public static String describe() {
    SharedEngine shared = acquire();
    try {
      boolean jit = !shared.engine.getImplementationName().equals("Interpreted");
      return "GraalJS " + Packaged.graalVersion() + (jit ? " (JIT)" : " (interpreter)");
    } finally {
      release();
    }
  }

  /** A context that can reach no class, file, process, socket or thread by itself. */
  Context newContext() {
    STARTS.incrementAndGet();
    return Context.newBuilder("js").engine(engine).allowHostAccess(EXPORTED_MEMBERS).build();
  }

  /** A script from the jar. */
  Source packed(String name) {
    return scripts.computeIfAbsent(
        name,
        n -> Source.newBuilder("js", Packaged.resource(n), "babel-bridge:" + n).buildLiteral());
  }

  /** Babel has no hot spot, so a JIT does best to compile much of it soon, and each part simply. */
  private static Engine create() {
    Engine.Builder builder = builder();
    if (GraalSetup.hasCompiler()) {
      builder.option("engine.Mode", "latency");
    }
    return builder.build();
  }

  private static Engine.Builder builder() {
    return GraalSetup.builder()
        .allowExperimentalOptions(true)
        .logHandler(OutputStream.nullOutputStream())
        .option("js.lazy-translation", "true")
        .option("js.validate-regexp-literals", "false")
        .option("js.stack-trace-api", "true")
        .option("js.text-encoding", "true")
        .option("js.console", "false")
        .option("js.print", "false")
        .option("js.load", "false")
        .option("js.graal-builtin", "false")
        .option("js.polyglot-builtin", "false")
        .option("js.java-package-globals", "false");
  }
}
