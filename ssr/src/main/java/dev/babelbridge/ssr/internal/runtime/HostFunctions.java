package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.intl.IntlFunctions;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;

/** All that JavaScript can ask of Java. {@code host.js} has the signatures. */
final class HostFunctions {
  /** These describe one HTTP connection, which is the host's. */
  private static final Set<String> FRAMING =
      Set.of("content-length", "transfer-encoding", "connection", "keep-alive");

  private static final SecureRandom RANDOM = new SecureRandom();

  private final Supplier<Turn> turn;
  private final ExecutorService fetchThreads;
  private final Map<String, Object> functions = new HashMap<>();

  HostFunctions(
      Bundle bundle,
      Supplier<Turn> turn,
      Function<String, Value> loadPart,
      ExecutorService fetchThreads) {
    this.turn = turn;
    this.fetchThreads = fetchThreads;
    long origin = System.nanoTime();
    function("load", args -> loadPart.apply(args[0].asString()));
    functions.putAll(IntlFunctions.forContext());
    function("now", args -> (System.nanoTime() - origin) / 1e6);
    function("random", args -> random(args[0].asInt()));
    function("fetch", this::fetch);
    action("schedule", args -> turn.get().loop.schedule(args[0].asInt(), args[1].asDouble()));
    action("cancel", args -> turn.get().loop.cancel(args[0].asInt()));
    action("head", this::head);
    function("writeText", args -> output().write(utf8(args[0].asString())));
    function("writeBytes", this::writeBytes);
    action("markPersonal", args -> output().markPersonal());
    action("end", args -> turn.get().done = true);
    action("fail", args -> turn.get().error = args[0].asString());
    action(
        "log",
        args ->
            Log.CONSOLE.log(
                Level.valueOf(args[0].asString()), () -> bundle.mapPositions(args[1].asString())));
  }

  ProxyObject asObject() {
    return ProxyObject.fromMap(functions);
  }

  private void function(String name, ProxyExecutable body) {
    functions.put(name, body);
  }

  private void action(String name, Consumer<Value[]> body) {
    function(
        name,
        args -> {
          body.accept(args);
          return true;
        });
  }

  private PageBuffer output() {
    return Objects.requireNonNull(turn.get().job).output();
  }

  private void head(Value[] args) {
    Map<String, List<String>> headers = headers(args[1]);
    FRAMING.forEach(headers::remove);
    output().head(args[0].asInt(), headers);
  }

  private boolean writeBytes(Value... args) {
    long offset = args[1].asLong();
    int length = args[2].asInt();
    return output().write(length, (target, at) -> args[0].readBuffer(offset, target, at, length));
  }

  /** Half a surrogate pair becomes U+FFFD on the web, where Java would write a question mark. */
  private static byte[] utf8(String text) {
    StringBuilder mended = null;
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (Character.isSupplementaryCodePoint(text.codePointAt(i))) {
          i++;
        } else {
          mended = mended == null ? new StringBuilder(text) : mended;
          mended.setCharAt(i, (char) 0xFFFD);
        }
      }
    }
    return (mended == null ? text : mended.toString()).getBytes(StandardCharsets.UTF_8);
  }

  private boolean fetch(Value... args) {
    RenderJob job = turn.get().job;
    RenderJob.Fetcher fetcher = job == null ? null : job.fetcher();
    if (fetcher == null) {
      return false;
    }
    byte[] body = new byte[(int) args[4].getBufferSize()];
    args[4].readBuffer(0, body, 0, body.length);
    RenderJob.Request request =
        new RenderJob.Request(
            args[1].asString(), args[2].asString(), new HttpMessage(headers(args[3]), body));
    Value resolve = args[5];
    Value reject = args[6];
    turn.get()
        .loop
        .runInBackground(
            args[0].asInt(), fetchThreads, () -> ask(fetcher, request, resolve, reject));
    return true;
  }

  /** Runs the host's handler, and gives what tells JavaScript of the outcome. */
  private static Runnable ask(
      RenderJob.Fetcher fetcher, RenderJob.Request request, Value resolve, Value reject) {
    try {
      RenderJob.Response response = fetcher.fetch(request);
      HttpMessage message = response.message();
      return () ->
          resolve.executeVoid(
              response.status(), message.headerLines(), ByteBuffer.wrap(message.body()));
    } catch (Exception | LinkageError | AssertionError e) {
      return () -> reject.executeVoid(e.toString());
    }
  }

  private static Map<String, List<String>> headers(Value namesAndValues) {
    Map<String, List<String>> headers = HttpMessage.newHeaders();
    for (long i = 0; i < namesAndValues.getArraySize(); i += 2) {
      HttpMessage.add(
          headers,
          namesAndValues.getArrayElement(i).asString(),
          namesAndValues.getArrayElement(i + 1).asString());
    }
    return headers;
  }

  private static ByteBuffer random(int length) {
    byte[] bytes = new byte[length];
    RANDOM.nextBytes(bytes);
    return ByteBuffer.wrap(bytes);
  }
}
