package dev.babelbridge.internal.format;

import java.util.List;

/** MP4 and QuickTime: the first real video track, with its pixel shape and then its rotation. */
final class Mp4 implements Format {
  /** Old QuickTime files have no {@code ftyp} box. */
  private static final List<String> FIRST_BOXES =
      List.of("ftyp", "moov", "mdat", "wide", "free", "skip", "pnot");

  @Override
  public boolean matches(Source in) {
    for (String type : FIRST_BOXES) {
      if (in.matches(4, type)) {
        // Text can hold these words too, but makes a length that the file does not have.
        return in.u8(0) == 0 || in.has(0, in.u32(0));
      }
    }
    return false;
  }

  @Override
  public Header read(Source in) {
    Box file = Box.file(in);
    Box movie = file.find("moov");
    if (movie == null) {
      throw new FormatException(
          "the file is truncated or its recording was never finished: it has no moov box");
    }
    Mp4Track track = Mp4Track.firstVideo(movie);
    if (track == null) {
      throw movie.cut() ? FormatException.truncated() : FormatException.noVideoTrack();
    }

    Type type = in.matches(4, "ftyp") && !in.matches(8, "qt  ") ? Type.MP4 : Type.MOV;
    return Header.video(type, track.displaySize(movie.get("mvhd")), Mp4Duration.seconds(movie));
  }
}
