package dev.babelbridge.spring;

/** Model attributes that say how a page is sent. The app does not get them as props. */
public final class PageModel {
  /**
   * Lets the page cache answer, if {@code babel-bridge.page-cache.size} is set. A kept page is used
   * for a request with the same view, props, user, locale, URL and {@code Accept} header, and an
   * equal text here. So the text must name anything else that the page depends on, such as a cookie
   * that it reads.
   */
  public static final String CACHE_KEY = "dev.babelbridge.cacheKey";

  /** With {@code false}, a first visit of an Inertia page is left to the browser to render. */
  public static final String SSR = "dev.babelbridge.ssr";

  /** With {@code true}, Inertia encrypts the props that the browser keeps in its history. */
  public static final String ENCRYPT_HISTORY = "dev.babelbridge.encryptHistory";

  /** With {@code true}, Inertia forgets the key of that history, as it should after a logout. */
  public static final String CLEAR_HISTORY = "dev.babelbridge.clearHistory";

  /** As a flash attribute with {@code true}, keeps the fragment of a link that is redirected. */
  public static final String PRESERVE_FRAGMENT = "dev.babelbridge.preserveFragment";

  private PageModel() {}
}
