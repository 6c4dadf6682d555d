package dev.babelbridge.build;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Build.Builder} settled on. Paths are absolute. */
record BuildSettings(
    Babel babel,
    Options options,
    Inputs inputs,
    Naming naming,
    boolean emptyOutDir,
    BuildListener listener) {

  /**
   * What is read.
   *
   * @param named files and folders to search
   * @param listed sources that are taken as they are
   */
  record Inputs(
      List<Path> named,
      List<InputFile> listed,
      @Nullable Text text,
      List<String> extensions,
      boolean includeDotfiles,
      boolean copyFiles,
      boolean copyIgnored,
      Charset encoding) {}

  /** Code that is in no file. */
  record Text(String code, @Nullable String filename) {}

  /** How outputs are named. */
  record Naming(@Nullable String extension, boolean keepExtension, @Nullable String joinedMap) {}

  Path cwd() {
    return babel.cwd();
  }
}
