package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.BitReader;
import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.Size;
import org.jspecify.annotations.Nullable;

/** Flash video: the first frame's own header, else what {@code onMetaData} says. */
public final class Flv implements FormatReader {
  private static final int TAG_HEADER = 11;
  private static final int VIDEO_TAG = 9;
  private static final int SCRIPT_TAG = 18;
  private static final int COMMAND_FRAME = 5;
  private static final int[][] SORENSON_SIZES = {
    {352, 288}, {176, 144}, {128, 96}, {320, 240}, {160, 120}
  };

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "FLV\1");
  }

  @Override
  public Header read(FileBytes in) {
    FlvMetadata metadata = null;
    Size size = null;
    boolean hasVideo = false;
    long tag = in.u32(5) + 4;
    for (; !hasVideo && in.has(tag, TAG_HEADER + 1) && in.canSpare(); tag = end(in, tag) + 4) {
      in.expect(tag, TAG_HEADER + 1);
      int kind = in.u8(tag) & 0x1F;
      long data = tag + TAG_HEADER;
      if (kind == SCRIPT_TAG && metadata == null) {
        metadata = FlvMetadata.read(in, data, end(in, tag));
      } else if (kind == VIDEO_TAG && end(in, tag) > data && in.u8(data) >> 4 != COMMAND_FRAME) {
        hasVideo = true;
        size = frameSize(in, data, end(in, tag));
      }
    }
    boolean announced = (in.u8(4) & 1) != 0;
    if (size == null && metadata != null && (hasVideo || announced)) {
      size = metadata.size();
    }
    if (size == null && hasVideo) {
      throw new FormatException(
          "the file states its video's size neither in its metadata nor in a known codec");
    }
    if (size == null) {
      throw announced && tag != in.size() && in.canSpare()
          ? FormatException.truncated()
          : FormatException.noVideoTrack();
    }
    return Header.video(
        FileType.FLV,
        size,
        metadata != null && metadata.seconds() > 0 ? metadata.seconds() : lastTimestamp(in));
  }

  private static long end(FileBytes in, long tag) {
    return tag + TAG_HEADER + in.u24(tag + 1);
  }

  private static @Nullable Size frameSize(FileBytes in, long data, long end) {
    boolean enhanced = in.u8(data) >= 0x80;
    if (enhanced) {
      if (in.matches(data + 1, "hvc1")) {
        return stream(NalCodec.HEVC, in, data + 5, end);
      }
      return in.matches(data + 1, "avc1") ? stream(NalCodec.AVC, in, data + 5, end) : null;
    }
    return switch (in.u8(data) & 0xF) {
      case 2 -> sorenson(new BitReader(in.bytes(data + 1, 9), 9));
      case 3, 6 -> Size.of(in.u16(data + 1) & 0xFFF, in.u16(data + 3) & 0xFFF);
      case 4 -> vp6(in, data + 2, in.u8(data + 1));
      case 5 -> vp6(in, data + 5, in.u8(data + 1));
      case 7 -> in.u8(data + 1) == 0 ? stream(NalCodec.AVC, in, data + 5, end) : null;
      default -> null;
    };
  }

  private static @Nullable Size stream(NalCodec codec, FileBytes in, long config, long end) {
    StreamFormat stream = codec.inConfig(in, config, end);
    return stream == null ? null : stream.stretch(stream.size());
  }

  private static @Nullable Size sorenson(BitReader bits) {
    bits.read(30); // start code, version and frame number
    int code = (int) bits.read(3);
    return switch (code) {
      case 0 -> Size.of(bits.read(8), bits.read(8));
      case 1 -> Size.of(bits.read(16), bits.read(16));
      case 7 -> null;
      default -> Size.of(SORENSON_SIZES[code - 2][0], SORENSON_SIZES[code - 2][1]);
    };
  }

  /** A key frame counts macroblocks. The tag says how much of the last ones to crop. */
  private static @Nullable Size vp6(FileBytes in, long frame, int crop) {
    if (in.u8(frame) >= 0x80) {
      return null;
    }
    boolean hasOffset = (in.u8(frame) & 1) != 0 || (in.u8(frame + 1) & 6) == 0;
    long rows = frame + (hasOffset ? 4 : 2);
    return Size.of(16L * in.u8(rows + 1) - (crop >> 4), 16L * in.u8(rows) - (crop & 0xF));
  }

  /** The time of the last tag, whose length closes the file; 0 if the file is cut short. */
  private static double lastTimestamp(FileBytes in) {
    long end = in.size() - 4;
    long tag = end - in.u32(end);
    boolean whole = tag > 0 && in.has(tag, TAG_HEADER) && end(in, tag) == end;
    return whole ? (in.u8(tag + 7) << 24 | in.u24(tag + 4)) / 1e3 : 0;
  }
}
