package dev.babelbridge.ssr.internal.esbuild;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A running esbuild. Requests go both ways over its standard streams. It ends by itself when its
 * input closes, so it never outlives the JVM. Thread-safe.
 */
public final class Esbuild implements AutoCloseable {
  private final EsbuildBinary binary;
  private final Path folder;
  private final Process process;
  private final AtomicInteger ids = new AtomicInteger();
  private final Map<Integer, CompletableFuture<JsonNode>> waiting = new ConcurrentHashMap<>();
  private final Map<Integer, BuildContext> contexts = new ConcurrentHashMap<>();
  private volatile @Nullable EsbuildException stopped;

  /** Unbounded, since a plugin may call esbuild, which calls a plugin in turn. */
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "babel-bridge-esbuild");
            thread.setDaemon(true);
            return thread;
          });

  private Esbuild(EsbuildBinary binary, Path folder, Process process) {
    this.binary = binary;
    this.folder = folder;
    this.process = process;
  }

  /** Starts the esbuild that is installed in a project, or in a folder above it. */
  public static Esbuild start(Path project) {
    EsbuildBinary binary = EsbuildBinary.find(project);
    try {
      Process process =
          new ProcessBuilder(binary.file().toString(), "--service=" + binary.version())
              .directory(project.toFile())
              .start();
      Esbuild esbuild = new Esbuild(binary, project, process);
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
    BuildContext context = new BuildContext(this, key, options);
    contexts.put(key, context);
    context.create(folder);
    return context;
  }

  void forget(int key) {
    contexts.remove(key);
  }

  JsonNode call(ObjectNode request) {
    int id = ids.incrementAndGet();
    CompletableFuture<JsonNode> answer = new CompletableFuture<>();
    waiting.put(id, answer);
    EsbuildException failure = stopped;
    if (failure != null) {
      throw failure;
    }
    send(new Packet(id, true, request));
    try {
      JsonNode response = answer.get();
      if (response.has("error")) {
        throw new EsbuildException("esbuild failed: " + response.path("error").asText(), null);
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
        if (packet.request()) {
          threads.execute(() -> answer(packet));
        } else {
          CompletableFuture<JsonNode> answer = waiting.remove(packet.id());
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
    BuildContext context = contexts.get(packet.value().path("key").asInt());
    try {
      JsonNode response =
          context == null ? JsonNodeFactory.instance.objectNode() : context.answer(packet.value());
      send(new Packet(packet.id(), false, response));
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
      waiting.values().forEach(answer -> answer.completeExceptionally(reason));
      process.destroyForcibly().onExit().join();
      threads.shutdown();
    }
  }

  @Override
  public void close() {
    stop(new EsbuildException("The build was cancelled", null));
  }
}
