package dev.babelbridge;

/** Hears how far the resizing of images has come. See {@link Babel#onImageProgress}. */
@FunctionalInterface
public interface ImageProgressListener {
  /**
   * Called from the threads that compile, one call at a time, so it should return quickly.
   *
   * @param done the images that are finished, have failed or were cancelled
   * @param total grows as more imports are found, and starts afresh once all are done. Images whose
   *     copies are cached do not count.
   */
  void progress(int done, int total);
}
