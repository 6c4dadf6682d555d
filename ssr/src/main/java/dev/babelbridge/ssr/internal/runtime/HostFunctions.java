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
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/** All that JavaScript can ask of Java. {@code host.js} has the signatures. */
final class HostFunctions {
  /** These describe one HTTP connection, which is the host's. */
  private static final Set<String> FRAMING =
      Set.of("content-length", "transfer-encoding", "connection", "keep-alive");

  private static final SecureRandom RANDOM = new SecureRandom();

  private final Supplier<RenderState> state;
  private final EventLoop loop;
  private final RenderJob.@Nullable Fetcher moduleFetcher;
  private final Map<String, Object> functions = new HashMap<>();

  HostFunctions(
      Bundle bundle,
      Supplier<RenderState> state,
      Function<String, Value> loadPart,
      EventLoop loop,
      RenderJob.@Nullable Fetcher moduleFetcher) {
    this.state = state;
    this.loop = loop;
    this.moduleFetcher = moduleFetcher;
    long origin = System.nanoTime();
    function("load", args -> loadPart.apply(args[0].asString()));
    functions.putAll(IntlFunctions.forContext());
    function("now", args -> (System.nanoTime() - origin) / 1e6);
    function("random", args -> random(args[0].asInt()));
    function("fetch", this::fetch);
    action("readBody", this::readBody);
    action("schedule", args -> loop.schedule(args[0].asInt(), args[1].asDouble()));
    action("cancel", args -> loop.cancel(args[0].asInt()));
    action("head", this::head);
    function("writeText", args -> output().write(utf8(args[0].asString())));
    function("writeBytes", this::writeBytes);
    action("markPersonal", args -> output().markPersonal());
    action("end", args -> state.get().done = true);
    action("fail", args -> state.get().error = args[0].asString());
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

  private RenderJob job() {
    return Objects.requireNonNull(state.get().job);
  }

  private PageBuffer output() {
    return job().output();
  }

  private void head(Value[] args) {
    Map<String, List<String>> headers = headers(args[1]);
    FRAMING.forEach(headers::remove);
    output().head(args[0].asInt(), headers);
  }

  private boolean writeBytes(Value... args) {
    long offset = args[1].asLong();
    int length = args[2].asInt();
    return output()
        .write(
            length,
            (from, target, at, count) -> args[0].readBuffer(offset + from, target, at, count));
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
    boolean forVisitor = args[1].asBoolean();
    RenderJob.Fetcher fetcher = forVisitor ? job().fetcher() : moduleFetcher;
    if (fetcher == null) {
      return false;
    }
    byte[] body = new byte[(int) args[5].getBufferSize()];
    args[5].readBuffer(0, body, 0, body.length);
    RenderJob.Request request =
        new RenderJob.Request(
            args[2].asString(), args[3].asString(), new HttpMessage(headers(args[4]), body));
    Value resolve = args[6];
    Consumer<Throwable> reject = rejecting(args[7], forVisitor);
    loop.callHost(
        args[0].asInt(),
        forVisitor,
        () -> {
          RenderJob.Response response = fetcher.fetch(request);
          HttpMessage message = response.message();
          return () ->
              resolve.executeVoid(
                  response.status(), message.headerLines(), ByteBuffer.wrap(message.body()));
        },
        error -> {
          // The app may catch the rejection. A query can hold secrets.
          String call = request.method() + " " + request.url().replaceFirst("[?#].*", "");
          Log.RENDERER.log(Level.WARNING, "The FetchHandler failed on " + call, error);
          reject.accept(error);
        });
    return true;
  }

  private void readBody(Value[] args) {
    Callable<byte[]> reader = Objects.requireNonNull(job().unreadBody());
    Value resolve = args[1];
    loop.callHost(
        args[0].asInt(),
        true,
        () -> {
          ByteBuffer body = ByteBuffer.wrap(reader.call());
          return () -> resolve.executeVoid(body);
        },
        rejecting(args[2], true));
  }

  private Consumer<Throwable> rejecting(Value reject, boolean forVisitor) {
    return error -> {
      if (forVisitor) {
        state.get().hostError = error;
      }
      reject.executeVoid(error.toString());
    };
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
