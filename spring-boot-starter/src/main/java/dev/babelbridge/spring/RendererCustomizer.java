package dev.babelbridge.spring;

import dev.babelbridge.ssr.Renderer;

/**
 * A bean that changes the starter's {@link Renderer}. The builder already has the {@code
 * babel-bridge} properties, Spring's JSON settings, dev mode and the {@code FetchHandler}.
 */
@FunctionalInterface
public interface RendererCustomizer {
  /** Called before the renderer is built, in the beans' order. */
  void customize(Renderer.Builder builder);
}
