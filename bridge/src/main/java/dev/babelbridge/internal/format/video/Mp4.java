package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.IsoBox;
import java.util.List;

/** MP4 and QuickTime: the first real video track, with its pixel shape and then its rotation. */
public final class Mp4 implements FormatReader {
  /** Old QuickTime files have no {@code ftyp} box. */
  private static final List<String> FIRST_BOXES =
      List.of("ftyp", "moov", "mdat", "wide", "free", "skip", "pnot");

  @Override
  public boolean matches(FileBytes in) {
    for (String type : FIRST_BOXES) {
      if (in.matches(4, type)) {
        // Text can hold these words too, but makes a length that the file does not have.
        return in.u8(0) == 0 || in.has(0, in.u32(0));
      }
    }
    return false;
  }

  @Override
  public Header read(FileBytes in) {
    IsoBox file = IsoBox.file(in);
    IsoBox movie = file.find("moov");
    if (movie == null) {
      throw new FormatException(
          "the file is truncated or its recording was never finished: it has no moov box");
    }
    Mp4Track track = Mp4Track.firstVideo(movie);
    if (track == null) {
      throw movie.cut() ? FormatException.truncated() : FormatException.noVideoTrack();
    }

    FileType type = in.matches(4, "ftyp") && !in.matches(8, "qt  ") ? FileType.MP4 : FileType.MOV;
    return Header.video(type, track.displaySize(movie.get("mvhd")), Mp4Duration.seconds(movie));
  }
}
