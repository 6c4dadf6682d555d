package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.Size;
import org.jspecify.annotations.Nullable;

/** Matroska and WebM: the first real video track, with its display ratio and then its roll. */
public final class Matroska implements FormatReader {
  private static final long DOC_TYPE = 0x4282;
  private static final long SEGMENT = 0x18538067;
  private static final long SEEK_HEAD = 0x114D9B74;
  private static final long SEEK = 0x4DBB;
  private static final long SEEK_ID = 0x53AB;
  private static final long SEEK_POSITION = 0x53AC;
  private static final long CLUSTER = 0x1F43B675;
  private static final long INFO = 0x1549A966;
  private static final long TIMESTAMP_SCALE = 0x2AD7B1;
  private static final long DURATION = 0x4489;
  private static final long TRACKS = 0x1654AE6B;
  private static final long TRACK = 0xAE;
  private static final long TRACK_TYPE = 0x83;
  private static final long CODEC = 0x86;
  private static final long CODEC_PRIVATE = 0x63A2;
  private static final long VIDEO = 0xE0;
  private static final long PIXEL_WIDTH = 0xB0;
  private static final long PIXEL_HEIGHT = 0xBA;
  private static final long CROP_BOTTOM = 0x54AA;
  private static final long CROP_TOP = 0x54BB;
  private static final long CROP_LEFT = 0x54CC;
  private static final long CROP_RIGHT = 0x54DD;
  private static final long DISPLAY_WIDTH = 0x54B0;
  private static final long DISPLAY_HEIGHT = 0x54BA;
  private static final long DISPLAY_UNIT = 0x54B2;
  private static final long STEREO_MODE = 0x53B8;
  private static final long PROJECTION = 0x7670;
  private static final long PROJECTION_TYPE = 0x7671;
  private static final long YAW = 0x7673;
  private static final long PITCH = 0x7674;
  private static final long ROLL = 0x7675;

  private static final int VIDEO_TRACK = 1;
  private static final int UNKNOWN_UNIT = 4;

  /** A track's entry, and the video settings in it. */
  private record Track(EbmlElement entry, EbmlElement video) {}

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "\032E\337\243");
  }

  @Override
  public Header read(FileBytes in) {
    EbmlElement header = EbmlElement.at(in, 0, in.size());
    EbmlElement segment = header;
    while (segment != null && segment.id() != SEGMENT) {
      segment = segment.next();
    }
    EbmlElement tracks = segment == null ? null : section(segment, TRACKS);
    if (header == null || segment == null || tracks == null || tracks.cut()) {
      throw new FormatException("the file is truncated or corrupt: it has no whole list of tracks");
    }
    Track track = firstVideo(tracks);
    Size size = isQuarterTurn(track.video().find(PROJECTION)) ? size(track).turned() : size(track);
    EbmlElement info = section(segment, INFO);
    double seconds =
        info == null || info.cut()
            ? 0
            : info.real(DURATION) * info.integer(TIMESTAMP_SCALE, 1_000_000) / 1e9;
    return Header.video(
        header.says(DOC_TYPE, "webm") ? FileType.WEBM : FileType.MKV, size, seconds);
  }

  /** A top-level element. One that an editor has moved behind the clusters is in the seek head. */
  private static @Nullable EbmlElement section(EbmlElement segment, long id) {
    EbmlElement seekHead = null;
    for (EbmlElement child = segment.first();
        child != null && child.id() != CLUSTER;
        child = child.next()) {
      if (child.id() == id) {
        return child;
      }
      seekHead = seekHead == null && child.id() == SEEK_HEAD ? child : seekHead;
    }
    EbmlElement found = seek(segment, seekHead, id);
    return found != null ? found : seek(segment, seek(segment, seekHead, SEEK_HEAD), id);
  }

  private static @Nullable EbmlElement seek(
      EbmlElement segment, @Nullable EbmlElement seekHead, long id) {
    for (EbmlElement seek = seekHead == null ? null : seekHead.first();
        seek != null;
        seek = seek.next()) {
      if (seek.id() == SEEK && seek.integer(SEEK_ID, 0) == id) {
        EbmlElement found =
            EbmlElement.at(
                segment.in(), segment.start() + seek.integer(SEEK_POSITION, 0), segment.end());
        return found != null && found.id() == id ? found : null;
      }
    }
    return null;
  }

  /** A track of JPEG pictures may be cover art, so it counts only where there is no other. */
  private static Track firstVideo(EbmlElement tracks) {
    Track pictures = null;
    for (EbmlElement track = tracks.first(); track != null; track = track.next()) {
      EbmlElement video =
          track.id() == TRACK && track.integer(TRACK_TYPE, 0) == VIDEO_TRACK
              ? track.find(VIDEO)
              : null;
      if (video != null && !track.says(CODEC, "V_MJPEG")) {
        return new Track(track, video);
      }
      pictures = pictures == null && video != null ? new Track(track, video) : pictures;
    }
    if (pictures == null) {
      throw FormatException.noVideoTrack();
    }
    return pictures;
  }

  /** Browsers do not apply the crop, but the display size describes the cropped picture. */
  private static Size size(Track track) {
    EbmlElement video = track.video();
    Size coded = Size.of(video.integer(PIXEL_WIDTH, 0), video.integer(PIXEL_HEIGHT, 0));
    if (video.integer(DISPLAY_UNIT, 0) == UNKNOWN_UNIT) {
      StreamFormat stream = stream(track.entry());
      return stream == null ? coded : stream.stretch(coded);
    }
    long width = coded.width() - video.integer(CROP_LEFT, 0) - video.integer(CROP_RIGHT, 0);
    long height = coded.height() - video.integer(CROP_TOP, 0) - video.integer(CROP_BOTTOM, 0);
    double across = (double) video.integer(DISPLAY_WIDTH, width);
    double down = (double) video.integer(DISPLAY_HEIGHT, height);
    // With two views in a frame, the display size is that of one.
    switch ((int) video.integer(STEREO_MODE, 0)) {
      case 1, 8, 9, 11 -> across *= 2;
      case 2, 3, 6, 7 -> down *= 2;
      default -> {}
    }
    return coded.withPixelRatio(across * height, down * width);
  }

  private static @Nullable StreamFormat stream(EbmlElement entry) {
    EbmlElement config = entry.find(CODEC_PRIVATE);
    boolean avc = entry.says(CODEC, "V_MPEG4/ISO/AVC");
    if (config == null || !(avc || entry.says(CODEC, "V_MPEGH/ISO/HEVC"))) {
      return null;
    }
    return (avc ? NalCodec.AVC : NalCodec.HEVC).inConfig(entry.in(), config.start(), config.end());
  }

  /** Only a flat projection is a rotation. A yaw of 180 degrees mirrors it. */
  private static boolean isQuarterTurn(@Nullable EbmlElement projection) {
    return projection != null
        && projection.integer(PROJECTION_TYPE, 0) == 0
        && projection.real(PITCH) == 0
        && projection.real(YAW) % 180 == 0
        && Math.abs(projection.real(ROLL)) % 180 == 90;
  }
}
