package dev.babelbridge.internal.engine;

import dev.babelbridge.internal.Packaged;
import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.json.Json;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.HostAccess.Export;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * All that JavaScript can ask of Java: the exported members here, and those of the objects that
 * they return. {@code host.js} is the other side.
 */
public final class Host {
  private final SharedEngine engine;
  private final Context context;
  private final HostFiles remembered;
  private final HostModules modules;
  private final int babelMajor;
  private @Nullable Call call;
  private boolean retired;

  private static final class Call {
    final Job job;
    final Deadline deadline;
    final HostFiles files;
    @Nullable String reply;
    boolean overflowed;

    Call(Job job, Deadline deadline) {
      this.job = job;
      this.deadline = deadline;
      this.files = new HostFiles(job.reads());
    }
  }

  Host(SharedEngine engine, Context context, Reads remembered, int babelMajor) {
    this.engine = engine;
    this.context = context;
    this.remembered = new HostFiles(remembered);
    this.modules = new HostModules(remembered);
    this.babelMajor = babelMajor;
  }

  void begin(Job job, Deadline deadline) {
    call = new Call(job, deadline);
  }

  void end() {
    call = null;
  }

  boolean replied() {
    return call().reply != null || call().overflowed;
  }

  String reply() throws EngineFailure {
    Call ended = call();
    if (ended.overflowed) {
      throw EngineFailure.stackOverflow();
    }
    if (ended.reply == null) {
      throw new EngineFailure(
          EngineFailure.Cause.CRASH,
          "a config or plugin waits for a promise that never settles",
          null);
    }
    return ended.reply;
  }

  /** Ends the job with its reply. */
  @Export
  public void finish(String json) {
    call().reply = json;
  }

  /** Ends the job, and this context with it: an overflow may leave any state half changed. */
  @Export
  public void overflowed() {
    call().overflowed = true;
  }

  /** Makes this job the context's last. */
  @Export
  public void retire() {
    retired = true;
  }

  boolean retired() {
    return retired;
  }

  @Export
  public int babelMajor() {
    return babelMajor;
  }

  /** The disk and environment, for answers that JavaScript may keep beyond this job. */
  @Export
  public HostFiles remembered() {
    return remembered;
  }

  /** The disk and environment, for questions that every job asks anew. */
  @Export
  public HostFiles perJob() {
    return call().files;
  }

  @Export
  public HostModules modules() {
    return modules;
  }

  @Export
  public Object media() {
    return call().job.media();
  }

  /** Evaluates a script from the jar. */
  @Export
  public Value packed(String name) {
    return call().deadline.excluding(() -> context.eval(engine.packed(name)));
  }

  /** The text of a file in the jar. */
  @Export
  public String resource(String name) {
    return Packaged.resource(name);
  }

  /** Evaluates a config or plugin, under its file name. */
  @Export
  public Value evaluate(String code, String filename) {
    return context.eval(Source.newBuilder("js", code, filename).buildLiteral());
  }

  /** JSON with the {@code hex} digest of bytes, given one to a character, or an {@code error}. */
  @Export
  public String digest(String nodeAlgorithm, String bytes) {
    try {
      String algorithm =
          Digest.algorithmNamed(nodeAlgorithm)
              .orElseThrow(() -> new IllegalArgumentException("Digest method not supported"));
      Digest digest = Digest.of(bytes.getBytes(StandardCharsets.ISO_8859_1), algorithm);
      return Json.write(Map.of("hex", digest.hex()));
    } catch (IllegalArgumentException e) {
      return Json.write(Map.of("error", String.valueOf(e.getMessage())));
    }
  }

  /** The names of the algorithms, as JSON. */
  @Export
  public String digestNames() {
    return Json.write(Digest.algorithmNames());
  }

  /** JavaScript cannot tell this by itself. */
  @Export
  public boolean isProxy(Value value) {
    Value type = value.getMetaObject();
    // A class that is merely named Proxy is a function, which the engine's own type is not.
    return type != null && !type.canInstantiate() && type.getMetaSimpleName().equals("Proxy");
  }

  /** Whether a promise has not settled, which JavaScript cannot tell without waiting. */
  @Export
  public boolean isPending(Value promise) {
    return promise.toString().contains("[[PromiseStatus]]: \"pending\"");
  }

  /** See {@link SystemInfo#get}. */
  @Export
  public String system(String name) {
    return SystemInfo.get(name);
  }

  /** Waits for a timer. Cancelling the context interrupts it. */
  @Export
  public void sleep(double milliseconds) throws InterruptedException {
    Thread.sleep((long) milliseconds);
  }

  private Call call() {
    if (call == null) {
      throw new IllegalStateException("No job is running");
    }
    return call;
  }
}
