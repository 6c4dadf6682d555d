package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.Size;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ogg: the first Theora or VP8 stream. The length comes from each stream's last page. */
public final class Ogg implements FormatReader {
  private static final String PAGE = "OggS\0";
  private static final int PAGE_MARK = 0x5367674F; // "OggS", little-endian
  private static final int PAGE_HEADER = 27;
  private static final int FIRST_OF_STREAM = 2;
  private static final int MOST_STREAMS = 64;
  private static final int SEARCH_STEP = 2048;

  /** A stream, whose size is null if it is sound. */
  private record Stream(@Nullable Size size, Clock clock) {}

  /** Turns the granule position of a stream's last page into seconds. */
  private interface Clock {
    double seconds(long granule);
  }

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, PAGE);
  }

  @Override
  public Header read(FileBytes in) {
    Size size = null;
    Map<Integer, Clock> clocks = new HashMap<>();
    long page = 0;
    // Each stream opens with a page of its own, and these come before all others.
    while (in.matches(page, PAGE)
        && (in.u8(page + 5) & FIRST_OF_STREAM) != 0
        && clocks.size() < MOST_STREAMS) {
      long packet = page + PAGE_HEADER + in.u8(page + PAGE_HEADER - 1);
      Stream stream = stream(in, packet);
      if (stream != null) {
        size = size == null ? stream.size() : size;
        clocks.put(in.i32le(page + 14), stream.clock());
      }
      long next = packet;
      for (long segment = page + PAGE_HEADER; segment < packet; segment++) {
        next += in.u8(segment);
      }
      page = next;
    }
    if (size == null) {
      throw in.has(page, PAGE_HEADER)
          ? FormatException.noVideoTrack()
          : FormatException.truncated();
    }
    return Header.video(FileType.OGV, size, seconds(in, clocks));
  }

  private static @Nullable Stream stream(FileBytes in, long packet) {
    if (in.matches(packet, "\200theora")) {
      return theora(in, packet);
    }
    if (in.matches(packet, "OVP80\1")) {
      Size size = Size.of(in.u16(packet + 8), in.u16(packet + 10));
      double frame = (double) in.u32(packet + 22) / in.u32(packet + 18);
      return new Stream(
          size.withPixelRatio(in.u24(packet + 12), in.u24(packet + 15)),
          granule -> (granule >>> 32) * frame);
    }
    if (in.matches(packet, "\1vorbis")) {
      return sound(in.i32le(packet + 12));
    }
    if (in.matches(packet, "\177FLAC")) {
      return sound(in.u24(packet + 27) >> 4);
    }
    return in.matches(packet, "OpusHead") ? sound(48_000) : null;
  }

  private static Stream sound(double samplesPerSecond) {
    return new Stream(null, granule -> granule / samplesPerSecond);
  }

  private static Stream theora(FileBytes in, long packet) {
    Size picture = Size.of(in.u24(packet + 14), in.u24(packet + 17));
    double frame = (double) in.u32(packet + 26) / in.u32(packet + 22);
    int shift = in.u16(packet + 40) >> 5 & 0x1F;
    int firstFrame = in.u24(packet + 7) < 0x030201 ? 1 : 0;
    return new Stream(
        picture.withPixelRatio(in.u24(packet + 30), in.u24(packet + 33)),
        granule -> {
          // The last key frame's number, and the frames since. One frame alone is a still.
          long frames = (granule >> shift) + (granule & ((1L << shift) - 1)) + firstFrame;
          return frames > 1 ? frames * frame : 0;
        });
  }

  /** Searches back from the file's end until each stream has been met, or too much is read. */
  private static double seconds(FileBytes in, Map<Integer, Clock> unmet) {
    double longest = 0;
    for (long end = in.size(); end > PAGE_HEADER && !unmet.isEmpty() && in.canSpare(); ) {
      int length = (int) Math.min(end, SEARCH_STEP);
      in.expect(end - length, length);
      ByteBuffer block =
          ByteBuffer.wrap(in.bytes(end - length, length)).order(ByteOrder.LITTLE_ENDIAN);
      for (int at = length - PAGE_HEADER; at >= 0; at--) {
        if (block.getInt(at) == PAGE_MARK && block.getLong(at + 6) >= 0) {
          Clock clock = unmet.remove(block.getInt(at + 14));
          longest =
              clock == null ? longest : Math.max(longest, clock.seconds(block.getLong(at + 6)));
        }
      }
      end -= length - PAGE_HEADER;
    }
    return longest;
  }
}
