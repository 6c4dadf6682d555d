package dev.babelbridge.ssr.internal.bundler;

/** What a link makes. */
public enum Side {
  /** The one module that renders. */
  SERVER,
  /** The scripts of a page. */
  CLIENT,
  /** A browser's worker, as one script. */
  WORKER,
  /** A stylesheet. Its entry is a script that imports the CSS. */
  STYLES
}
