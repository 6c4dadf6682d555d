package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.IsoBox;

/** The length of an MP4 or QuickTime movie. */
final class Mp4Duration {
  private Mp4Duration() {}

  /** In seconds; not a positive, finite number if it is unknown. */
  static double seconds(IsoBox movie) {
    IsoBox header = movie.get("mvhd");
    double stated = (double) ticks(header) / timescale(header);
    if (stated == 0) {
      for (IsoBox trak = movie.first(); trak != null; trak = trak.next()) {
        IsoBox media = trak.is("trak") ? trak.find("mdia", "mdhd") : null;
        stated =
            media == null ? stated : Math.max(stated, (double) ticks(media) / timescale(media));
      }
    }
    IsoBox extension = movie.find("mvex");
    if (extension == null) {
      return stated;
    }
    // The headers of a fragmented movie cover only what was known when they were written.
    try {
      IsoBox whole = extension.find("mehd");
      long ticks = whole == null ? 0 : whole.wide(whole.start() + 4);
      return ticks > 0
          ? (double) ticks / timescale(header)
          : Math.max(stated, Mp4Fragments.seconds(movie, extension));
    } catch (FormatException brokenFragment) {
      return Double.NaN;
    }
  }

  /** The ticks a second, in {@code mvhd} or {@code mdhd}. */
  static long timescale(IsoBox header) {
    return header.in().u32(afterDates(header));
  }

  /** The length in {@code mvhd} or {@code mdhd}, or 0. All bits set means that it is unknown. */
  static long ticks(IsoBox header) {
    long ticks = header.wide(afterDates(header) + 4);
    return ticks < 0 || ticks == 0xFFFFFFFFL ? 0 : ticks;
  }

  /** Where the fields of a movie, track or media header go on after its two dates. */
  static long afterDates(IsoBox header) {
    return header.start() + (header.version() == 1 ? 20 : 12);
  }
}
