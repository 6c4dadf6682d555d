package dev.babelbridge.spring;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The settings under {@code babel-bridge}.
 *
 * @param enabled Whether views are rendered by the app.
 * @param bundle Where the bundle is: a folder on the class path, after "classpath:", or on disk.
 * @param dev Whether dev mode is on, which shows each edit of the sources at once. By default it is
 *     when the application runs from its build's output folder, except in tests.
 * @param devHosts Host names that dev mode answers to, besides localhost and IP addresses.
 * @param followEdits The earlier name of babel-bridge.dev.
 * @param viewNames Patterns of the view names that the app renders. Names that have a template are
 *     always left to their template engine.
 * @param contexts A limit on the pages that render at once. By default there is a context per core,
 *     and more while pages wait.
 * @param queue How many renders may wait. One more is answered with 503.
 * @param timeout How long a render may take.
 * @param maxPageSize Largest page that the app may give.
 * @param maxBodySize Largest JSON body from Inertia, and largest body that an own render function
 *     may read. A larger one is answered with 413.
 * @param environment Variables that the server's code finds in process.env.
 * @param propsTimeout How long the futures among the props of one page are awaited.
 * @param ssr How a first visit of an Inertia page is rendered.
 * @param warmUp Pages that are requested before the application reports that it is ready.
 * @param pageCache Cache for the pages whose model has a cache key.
 */
@ConfigurationProperties("babel-bridge")
record BabelBridgeProperties(
    @DefaultValue("true") boolean enabled,
    @DefaultValue(BabelBridgeProperties.DEFAULT_BUNDLE) String bundle,
    @Nullable Boolean dev,
    @DefaultValue List<String> devHosts,
    @Nullable Boolean followEdits,
    @DefaultValue("*") List<String> viewNames,
    @Nullable Integer contexts,
    @DefaultValue("128") int queue,
    @DefaultValue("30s") Duration timeout,
    @DefaultValue("64MB") DataSize maxPageSize,
    @DefaultValue("2MB") DataSize maxBodySize,
    @DefaultValue Map<String, String> environment,
    @DefaultValue("30s") Duration propsTimeout,
    @DefaultValue Ssr ssr,
    @DefaultValue WarmUp warmUp,
    @DefaultValue PageCache pageCache) {

  static final String DEFAULT_BUNDLE = "classpath:babel-bridge";

  /**
   * The settings under {@code babel-bridge.ssr}.
   *
   * @param enabled Whether first visits are rendered on the server. If not, no JavaScript runs
   *     there.
   * @param deadline How long a visitor waits for that, before the page is left to the browser.
   * @param strict Whether every render is awaited, and a failed one is an error. By default that is
   *     so in dev mode and in tests.
   */
  record Ssr(
      @DefaultValue("true") boolean enabled,
      @DefaultValue("2s") Duration deadline,
      @Nullable Boolean strict) {}

  /**
   * The settings under {@code babel-bridge.warm-up}.
   *
   * @param paths Paths that are requested before the application reports that it is ready.
   * @param time For how long they are requested again and again. Each is requested at least once.
   */
  record WarmUp(@DefaultValue List<String> paths, @DefaultValue("0s") Duration time) {}

  /**
   * The settings under {@code babel-bridge.page-cache}.
   *
   * @param size Memory that cached pages may take. By default there is no cache.
   * @param lifetime How long a page is kept at most.
   * @param staleWhileRevalidate For how long after that it is still served, while its successor
   *     renders.
   */
  record PageCache(
      @Nullable DataSize size,
      @DefaultValue("1m") Duration lifetime,
      @DefaultValue("0s") Duration staleWhileRevalidate) {}

  /** A size as the length of an array. */
  static int bytes(DataSize size) {
    return (int) Math.min(size.toBytes(), Integer.MAX_VALUE - 16);
  }
}
