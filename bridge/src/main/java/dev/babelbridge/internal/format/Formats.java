package dev.babelbridge.internal.format;

/** Chooses the reader for a file by its content. */
public final class Formats {
  private Formats() {}

  /** Reads a file's header, or throws {@link FormatException}. */
  public static Header read(Source in) {
    if (Jpeg.matches(in)) {
      return Jpeg.read(in);
    }
    if (Png.matches(in)) {
      return Png.read(in);
    }
    if (Gif.matches(in)) {
      return Gif.read(in);
    }
    if (Mp4.matches(in)) {
      return Mp4.read(in);
    }
    if (Svg.matches(in)) {
      return Svg.read(in);
    }
    throw new FormatException(
        in.size() == 0 ? "the file is empty" : "not a supported image or video format");
  }
}
