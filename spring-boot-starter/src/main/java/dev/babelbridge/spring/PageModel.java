package dev.babelbridge.spring;

/** Model attributes that are for the renderer. The app does not get them as props. */
public final class PageModel {
  /**
   * Lets the page cache answer, if {@code babel-bridge.page-cache.size} is set. Requests with the
   * same view, URL and {@code Accept} header, and with an equal text here, get the same page. So
   * the text must name everything else that the page depends on, such as the language.
   */
  public static final String CACHE_KEY = "dev.babelbridge.cacheKey";

  private PageModel() {}
}
