package dev.babelbridge.ssr.internal.esbuild;

import dev.babelbridge.internal.json.Fields;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A running esbuild. Requests go both ways over its standard streams. It ends by itself when its
 * input closes, and one that hangs is killed, so it never outlives the JVM. Thread-safe.
 */
public final class Esbuild implements AutoCloseable {
  private final EsbuildBinary binary;
  private final Path folder;
  private final Process process;
  private final AtomicInteger ids = new AtomicInteger();
  private final Map<Integer, CompletableFuture<Fields>> waiting = new ConcurrentHashMap<>();
  private final Map<Integer, BuildContext> contexts = new ConcurrentHashMap<>();
  private final Duration timeout;
  private final Thread atExit = new Thread(this::kill, "babel-bridge-esbuild-exit");
  private volatile @Nullable EsbuildException stopped;

  /** When a packet last went either way. */
  private volatile long lastSign = System.nanoTime();

  /** Unbounded, since a plugin may call esbuild, which calls a plugin in turn. */
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "babel-bridge-esbuild");
            thread.setDaemon(true);
            return thread;
          });

  private Esbuild(EsbuildBinary binary, Path folder, Process process, Duration timeout) {
    this.timeout = timeout;
    this.binary = binary;
    this.folder = folder;
    this.process = process;
  }

  /**
   * Starts the esbuild that is installed in a project, or in a folder above it.
   *
   * @param timeout how long it may be silent while it owes an answer
   */
  public static Esbuild start(Path project, Duration timeout) {
    EsbuildBinary binary = EsbuildBinary.find(project);
    try {
      Process process =
          new ProcessBuilder(binary.file().toString(), "--service=" + binary.version())
              .directory(project.toFile())
              .start();
      Esbuild esbuild = new Esbuild(binary, project, process, timeout);
      Runtime.getRuntime().addShutdownHook(esbuild.atExit);
      esbuild.threads.execute(esbuild::listen);
      return esbuild;
    } catch (IOException e) {
      throw new EsbuildException("Cannot start esbuild: " + e.getMessage(), e);
    }
  }

  /** Whether it still takes requests. */
  public boolean running() {
    return stopped == null && process.isAlive();
  }

  /** Prepares a build that can run many times, and parses only what has changed. */
  public BuildContext open(BuildOptions options) {
    int key = ids.incrementAndGet();
    BuildContext context = new BuildContext(this, key, options, folder);
    contexts.put(key, context);
    context.create();
    return context;
  }

  void forget(int key) {
    contexts.remove(key);
  }

  /**
   * Asks, and waits for the answer.
   *
   * @param excused whether esbuild is itself waiting for us, so that its silence does not count
   */
  Fields call(Map<String, @Nullable Object> request, BooleanSupplier excused) {
    int id = ids.incrementAndGet();
    CompletableFuture<Fields> answer = new CompletableFuture<>();
    waiting.put(id, answer);
    EsbuildException failure = stopped;
    if (failure != null) {
      throw failure;
    }
    lastSign = System.nanoTime();
    send(new Packet(id, true, new Fields(request)));
    try {
      Fields response = await(answer, excused);
      if (response.map().get("error") instanceof String error) {
        throw new EsbuildException("esbuild failed: " + error, null);
      }
      return response;
    } catch (ExecutionException e) {
      throw Objects.requireNonNull(stopped);
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
      throw new EsbuildException("The build was interrupted", e);
    }
  }

  private Fields await(CompletableFuture<Fields> answer, BooleanSupplier excused)
      throws ExecutionException, InterruptedException {
    while (true) {
      try {
        return answer.get(Math.min(1000, timeout.toMillis()), TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        if (!excused.getAsBoolean() && System.nanoTime() - lastSign > timeout.toNanos()) {
          String reason = "%s gave no answer for %d s, and was stopped";
          stop(new EsbuildException(reason.formatted(binary.file(), timeout.toSeconds()), e));
        }
      }
    }
  }

  private void send(Packet packet) {
    OutputStream out = process.getOutputStream();
    try {
      byte[] bytes = packet.toBytes();
      synchronized (process) {
        out.write(bytes);
        out.flush();
      }
    } catch (IOException e) {
      // The listener then finds the output closed, and fails all who wait.
      process.toHandle().destroyForcibly();
    }
  }

  private void listen() {
    InputStream in = new BufferedInputStream(process.getInputStream(), 1 << 16);
    try {
      Packet.readFrame(in);
      while (true) {
        Packet packet = Packet.read(in);
        lastSign = System.nanoTime();
        if (packet.request()) {
          threads.execute(() -> answer(packet));
        } else {
          CompletableFuture<Fields> answer = waiting.remove(packet.id());
          if (answer != null) {
            answer.complete(packet.value());
          }
        }
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      stop(new EsbuildException(binary.file() + " stopped" + lastWords(), e));
    }
  }

  private void answer(Packet packet) {
    BuildContext context = contexts.get(packet.value().optionalNumber("key").orElse(0).intValue());
    try {
      Map<String, @Nullable Object> response =
          context == null ? Map.of() : context.answer(packet.value());
      lastSign = System.nanoTime();
      send(new Packet(packet.id(), false, new Fields(response)));
    } catch (RuntimeException | Error e) {
      // With no answer, esbuild would wait for ever.
      stop(new EsbuildException("The build failed: " + e, e));
    }
  }

  private String lastWords() {
    try {
      process.waitFor(1, TimeUnit.SECONDS);
      InputStream errors = process.getErrorStream();
      String text = new String(errors.readNBytes(errors.available()), StandardCharsets.UTF_8);
      return text.lines().filter(line -> !line.isBlank()).findFirst().map(": "::concat).orElse("");
    } catch (IOException e) {
      return "";
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return "";
    }
  }

  private synchronized void stop(EsbuildException reason) {
    if (stopped == null) {
      stopped = reason;
      kill();
      waiting.values().forEach(answer -> answer.completeExceptionally(reason));
      threads.shutdown();
      try {
        Runtime.getRuntime().removeShutdownHook(atExit);
      } catch (IllegalStateException exiting) {
        // The hook is running, or has run.
      }
    }
  }

  /** The program may be a script that starts the real one. */
  private void kill() {
    if (!waiting.isEmpty()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
    }
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  @Override
  public void close() {
    stop(new EsbuildException("The build was cancelled", null));
  }
}
