package dev.babelbridge.ssr.internal.styles;

/** One thing that is done to a stylesheet on its way to plain CSS. Each build has its own. */
interface Step {
  /**
   * The sheet itself, if there is nothing to do.
   *
   * @throws StyleFailure if the sheet or the step's tool is at fault
   */
  Sheet apply(Sheet sheet);
}
