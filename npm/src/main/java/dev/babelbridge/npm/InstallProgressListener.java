package dev.babelbridge.npm;

/** Hears how far an install is. Calls come from several threads, one at a time. */
@FunctionalInterface
public interface InstallProgressListener {
  /** Called with 0 at the start, and then after each package. */
  void progress(int done, int total);
}
