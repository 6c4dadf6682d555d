package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.ssr.internal.bundler.FileNames;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Tells stylesheets by their names. */
public final class StyleNames {
  public static final String EXTENSIONS = "css|pcss|postcss|scss|sass";

  private static final Pattern STYLESHEET = Pattern.compile(FileNames.ending(EXTENSIONS));
  private static final Pattern MODULE =
      Pattern.compile(FileNames.ending("module\\.(?:" + EXTENSIONS + ")"));

  private StyleNames() {}

  public static boolean isStylesheet(String path) {
    return STYLESHEET.matcher(path).find();
  }

  public static boolean isModule(Path file) {
    return MODULE.matcher(file.toString()).find();
  }
}
