package dev.babelbridge.internal.engine;

import dev.babelbridge.internal.Packaged;
import dev.babelbridge.internal.jit.JitSetup;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.jspecify.annotations.Nullable;

/** Starts GraalJS apart from the application's settings, and says why when it cannot start. */
public final class GraalSetup {
  private static final Pattern NO_LANGUAGE =
      Pattern.compile(
          "No language (and polyglot implementation|for id regex)"
              + "|language with id '(js|regex)' is not (installed|available)");

  private static final Pattern CAUSE =
      Pattern.compile("(?s)cause was found: (.*?)(To disable this|For more information|$)");

  private static final Pattern OTHER_VERSION =
      Pattern.compile(
          "(?i)version compatibility check failed|mismatched versions|Could not find option"
              + "|NoSuchMethodError|NoSuchFieldError|AbstractMethodError|NoClassDefFoundError"
              + "|IncompatibleClassChangeError|ClassNotFoundException|VerifyError");

  /**
   * Graal's own default is no limit. The top level of Babel or of a bundle becomes hot once enough
   * contexts have run it, and compiling that would fill the heap. This size takes about 40 MB.
   */
  private static final String MAX_GRAPH_SIZE = "150000";

  private static boolean verified;
  private static @Nullable Boolean compilerFound;

  private GraalSetup() {}

  /** A builder for "js" that no {@code -Dpolyglot.*} property reaches, nor its contexts. */
  public static Engine.Builder builder() {
    return hasCompiler() ? compilingBuilder() : plainBuilder();
  }

  /** Whether there is a JIT. The plain interpreter refuses the options that tune one. */
  public static synchronized boolean hasCompiler() {
    if (compilerFound == null) {
      JitSetup.prepareEngine();
      compilerFound =
          ModuleLayer.boot().findModule("jdk.internal.vm.ci").isPresent() && takesCompilerOptions();
    }
    return compilerFound;
  }

  /** GraalJS's own reason, which it gives only in a warning. */
  public static String whyNoCompiler() {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    try (Engine engine =
        plainBuilder().option("engine.WarnInterpreterOnly", "true").logHandler(log).build()) {
      Context.newBuilder("js").engine(engine).build().close();
    }
    String warning = log.toString(Charset.defaultCharset());
    Matcher cause = CAUSE.matcher(warning);
    return "GraalJS says: "
        + (cause.find() ? cause.group(1) : warning).strip().replaceAll("\\s+", " ");
  }

  private static boolean takesCompilerOptions() {
    try {
      compilingBuilder().logHandler(OutputStream.nullOutputStream()).build().close();
      return true;
    } catch (IllegalArgumentException unknownOption) {
      return false;
    }
  }

  private static Engine.Builder compilingBuilder() {
    return plainBuilder()
        .allowExperimentalOptions(true)
        .option("compiler.MaximumGraalGraphSize", MAX_GRAPH_SIZE);
  }

  private static Engine.Builder plainBuilder() {
    return Engine.newBuilder("js")
        .useSystemProperties(false)
        .option("engine.WarnInterpreterOnly", "false");
  }

  /**
   * Runs a line of JavaScript on an engine of its own, until that has worked once.
   *
   * @throws IllegalStateException with the cause and the remedy
   */
  public static synchronized void verify() {
    verified = verified || explaining(GraalSetup::runsJavaScript);
  }

  private static boolean runsJavaScript() {
    Engine.Builder builder =
        builder()
            .allowExperimentalOptions(true)
            .logHandler(OutputStream.nullOutputStream())
            .option("js.text-encoding", "true");
    try (Engine engine = builder.build();
        Context context = Context.newBuilder("js").engine(engine).build()) {
      return context.eval("js", "/a+/.test('a')").asBoolean();
    }
  }

  /** Does work that starts GraalJS, and puts a known failure into one sentence. */
  static <T> T explaining(Supplier<T> start) {
    try {
      return start.get();
    } catch (RuntimeException | LinkageError | InternalError | ServiceConfigurationError e) {
      Optional<String> advice = advice(e);
      if (advice.isPresent()) {
        throw new Unusable(advice.get(), e);
      }
      throw e;
    }
  }

  /** GraalJS cannot work as the application has packaged it. */
  static final class Unusable extends IllegalStateException {
    Unusable(String message, Throwable cause) {
      super(message, cause);
    }
  }

  /** Graal tells these failures apart only by their text. */
  private static Optional<String> advice(Throwable failure) {
    String text = withCauses(failure);
    String version = Packaged.graalVersion();
    if (text.contains("Multi-Release")) {
      return Optional.of(
          "GraalJS cannot start because it was merged into a jar that is not multi-release: add"
              + " \"Multi-Release: true\" to that jar's manifest.");
    }
    if (text.contains("UnsupportedClassVersionError")) {
      return Optional.of(
          "GraalJS cannot start because its version needs a newer Java than %d: use version %s of all org.graalvm artifacts, or a newer JDK."
              .formatted(Runtime.version().feature(), version));
    }
    if (NO_LANGUAGE.matcher(text).find()) {
      return Optional.of(
          "GraalJS cannot start because a part of it is not found: depend on"
              + " org.graalvm.js:js-language:%s and, in a shaded jar, merge the files in META-INF/services."
                  .formatted(version));
    }
    if (OTHER_VERSION.matcher(text).find()) {
      return Optional.of(
          "GraalJS cannot start because its jars are too old, incomplete or of different versions: use version %s of all org.graalvm artifacts."
              .formatted(version));
    }
    return Optional.empty();
  }

  private static String withCauses(@Nullable Throwable failure) {
    return failure == null ? "" : failure + "\n" + withCauses(failure.getCause());
  }
}
