package dev.babelbridge.internal.engine;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Reads;
import java.nio.charset.StandardCharsets;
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
  public Object media() {
    return call().job.media();
  }

  /** Evaluates a script from the jar. */
  @Export
  public Value packed(String name) {
    return call().deadline.excluding(() -> context.eval(engine.packed(name)));
  }

  /** Evaluates a config or plugin, under its file name. */
  @Export
  public Value evaluate(String code, String filename) {
    return context.eval(Source.newBuilder("js", code, filename).buildLiteral());
  }

  /** The hex digest of bytes, given one to a character; null if the algorithm is unknown. */
  @Export
  public @Nullable String digest(String nodeAlgorithm, String bytes) {
    return Digest.algorithmNamed(nodeAlgorithm)
        .map(algorithm -> Digest.of(bytes.getBytes(StandardCharsets.ISO_8859_1), algorithm).hex())
        .orElse(null);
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
