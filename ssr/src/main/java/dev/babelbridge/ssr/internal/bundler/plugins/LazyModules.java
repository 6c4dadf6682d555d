package dev.babelbridge.ssr.internal.bundler.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import java.util.regex.Pattern;

/**
 * Has a module's top level belong to no visitor, also when {@code import()} or {@code require}
 * first runs it during a render. Otherwise it would fetch with that visitor's cookies and keep the
 * answer for all, and its timers would end with that render.
 *
 * <p>esbuild starts every such module from one of two helpers, whose names the server keeps.
 */
record LazyModules(Link link) implements Plugin {
  private static final Pattern START =
      Pattern.compile("\\(0, ((\\w+)\\[__getOwnPropNames\\d*\\(\\2\\)\\[0]])\\)");

  /** Other runtimes have no such function, and need none. */
  private static final String AS_MODULE =
      "((start, run = globalThis[Symbol.for('babel-bridge.runAsModule')]) =>"
          + " run ? (...args) => run(() => start(...args)) : start)($1)";

  @Override
  public void finish(LinkResult result) {
    if (link.side() == Side.SERVER) {
      result.files().replaceAll((name, bytes) -> name.endsWith(".mjs") ? rewrite(bytes) : bytes);
    }
  }

  private static byte[] rewrite(byte[] code) {
    return START.matcher(new String(code, UTF_8)).replaceAll(AS_MODULE).getBytes(UTF_8);
  }
}
