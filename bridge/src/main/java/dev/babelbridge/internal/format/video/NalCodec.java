package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.BitReader;
import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FormatException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sequence parameter set of H.264 and HEVC, whose streams are series of NAL units. A set
 * that is missing or illegible gives null, since the container states a size too.
 */
enum NalCodec {
  AVC,
  HEVC;

  private static final int LONGEST_SET = 1024;
  private static final int AVC_SET = 7;
  private static final int HEVC_SET = 33;
  private static final int HEVC_CONFIG_FIELDS = 23;

  /** A parameter set precedes a frame's slices, with at most a few other units. */
  private static final int MOST_LEADING_UNITS = 8;

  /** Reads a decoder configuration record. */
  @Nullable StreamFormat inConfig(FileBytes in, long start, long end) {
    if (!in.has(start, end - start)) {
      return null;
    }
    if (this == AVC) {
      boolean hasSet = end - start >= 9 && (in.u8(start + 5) & 0x1F) != 0;
      return hasSet ? parse(in, start + 8, Math.min(in.u16(start + 6), end - start - 8)) : null;
    }
    long at = start + HEVC_CONFIG_FIELDS;
    while (at + 3 <= end) {
      int type = in.u8(at) & 0x3F;
      int units = in.u16(at + 1);
      for (at += 3; units > 0 && at + 2 <= end; units--, at += 2 + in.u16(at)) {
        if (type == HEVC_SET) {
          return parse(in, at + 2, Math.min(in.u16(at), end - at - 2));
        }
      }
    }
    return null;
  }

  /** Reads a frame that carries its own parameter sets, as those of {@code avc3} do. */
  @Nullable StreamFormat inFrame(FileBytes in, long config, long frame) {
    long lengthField = config + (this == AVC ? 4 : 21);
    if (!in.has(lengthField, 1)) {
      return null;
    }
    int prefix = (in.u8(lengthField) & 3) + 1;
    long at = frame;
    for (int unit = 0; unit < MOST_LEADING_UNITS && in.has(at, 5); unit++) {
      long length = in.u32(at) >>> (8 * (4 - prefix));
      int first = in.u8(at + prefix);
      if (this == AVC ? (first & 0x1F) == AVC_SET : first >> 1 == HEVC_SET) {
        return parse(in, at + prefix, length);
      }
      at += prefix + length;
    }
    return null;
  }

  private @Nullable StreamFormat parse(FileBytes in, long start, long length) {
    try {
      BitReader bits = unescape(in.bytes(start, (int) Math.min(length, LONGEST_SET)));
      return this == AVC ? AvcParameterSet.parse(bits) : HevcParameterSet.parse(bits);
    } catch (FormatException illegible) {
      return null;
    }
  }

  /** Drops the 3 that encoders put after two zero bytes. */
  private static BitReader unescape(byte[] bytes) {
    int length = 0;
    int zeros = 0;
    for (byte next : bytes) {
      if (zeros < 2 || next != 3) {
        bytes[length++] = next;
      }
      zeros = next == 0 ? zeros + 1 : 0;
    }
    return new BitReader(bytes, length);
  }
}
