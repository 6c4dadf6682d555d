package dev.babelbridge.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * A JPEG file, parted into what its metadata says of its colours and the rest. The JDK's reader is
 * given only the rest, since it refuses metadata that browsers put up with.
 */
final class JpegSegments {
  private static final int COEFFICIENTS = 64;
  private static final int PROGRESSIVE_FRAME = 0xC2;
  private static final int START_OF_IMAGE = 0xD8;
  private static final int END_OF_IMAGE = 0xD9;
  private static final int START_OF_SCAN = 0xDA;
  private static final int APP0 = 0xE0;
  private static final int APP2 = 0xE2;
  private static final int APP14 = 0xEE;

  private final byte[] file;
  private final ByteArrayOutputStream kept;
  private final Map<Integer, byte[]> profileParts = new TreeMap<>();

  /** For each component's id, the coefficients that no scan has finished yet. */
  private final Map<Integer, BitSet> unfinished = new HashMap<>();

  private boolean progressive;
  private boolean endsAtMarker = true;
  private boolean jfif;
  private int adobeTransform = -1;
  private boolean namedRgb;

  JpegSegments(byte[] file) throws IOException {
    this.file = file;
    this.kept = new ByteArrayOutputStream(file.length);
    kept.write(file, 0, 2);
    int at = nextMarker(2);
    while (u8(at + 1) != END_OF_IMAGE) {
      int marker = u8(at + 1);
      int end = at + 2 + (u8(at + 2) << 8 | u8(at + 3));
      if (end > file.length) {
        throw ImageIoCalls.truncated();
      }
      if (marker == START_OF_SCAN && isLastScan(at + 4)) {
        int stop = endOfScan(end);
        kept.write(file, at, stop - at);
        endsAtMarker = stop < file.length;
        break;
      }
      int next = nextMarker(end);
      if (marker < APP0) {
        // Coded pixels follow a scan's header. After any other segment, such bytes are junk.
        kept.write(file, at, (marker == START_OF_SCAN ? next : end) - at);
      }
      note(marker, at + 4, end);
      at = next;
    }
    kept.write(0xFF);
    kept.write(END_OF_IMAGE);
  }

  /** False if the coded pixels run to the end of the file, as those of a truncated one do. */
  boolean endsAtMarker() {
    return endsAtMarker;
  }

  /** The file without metadata, and without whatever follows the image. */
  byte[] bare() {
    return kept.toByteArray();
  }

  /** The ICC profile, which is empty if there is none. */
  byte[] profile() {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    profileParts.values().forEach(whole::writeBytes);
    return whole.toByteArray();
  }

  /** Whether the first three components are luma and chroma, by the rules of libjpeg. */
  boolean isYcc(int components) {
    if (components == 4) {
      return adobeTransform > 0;
    }
    return components == 3 && (jfif || (adobeTransform < 0 ? !namedRgb : adobeTransform > 0));
  }

  private void note(int marker, int start, int end) throws IOException {
    if (marker == APP0 && says(start, end, "JFIF\0")) {
      jfif = true;
    } else if (marker == APP2 && end - start > 14 && says(start, end, "ICC_PROFILE\0")) {
      profileParts.putIfAbsent(u8(start + 12), Arrays.copyOfRange(file, start + 14, end));
    } else if (marker == APP14 && end - start >= 12 && says(start, end, "Adobe")) {
      adobeTransform = u8(start + 11);
    } else if (marker <= PROGRESSIVE_FRAME) {
      progressive = marker == PROGRESSIVE_FRAME;
      StringBuilder ids = new StringBuilder();
      for (int at = start + 6; at < end; at += 3) {
        ids.append((char) u8(at));
        unfinished.computeIfAbsent(u8(at), id -> new BitSet()).set(0, COEFFICIENTS);
      }
      namedRgb = ids.indexOf("RGB") == 0;
    }
  }

  /** Notes what a scan holds. Browsers need nothing after the last, not even the end marker. */
  private boolean isLastScan(int start) throws IOException {
    int band = start + 1 + 2 * u8(start);
    boolean lowestBits = (u8(band + 2) & 15) == 0;
    for (int at = start + 1; at < band; at += 2) {
      BitSet left = unfinished.getOrDefault(u8(at), new BitSet());
      if (!progressive) {
        left.clear();
      } else if (lowestBits) {
        left.clear(u8(band), Math.max(u8(band), u8(band + 1) + 1));
      }
    }
    return unfinished.values().stream().allMatch(BitSet::isEmpty);
  }

  /** In coded pixels, only a zero or a restart marker follows 0xFF. */
  private int endOfScan(int from) {
    for (int at = from; at < file.length - 1; at++) {
      int next = file[at + 1] & 255;
      if (file[at] == (byte) 0xFF && next != 0 && next != 0xFF && (next & 0xF8) != 0xD0) {
        return at;
      }
    }
    return file.length;
  }

  private boolean says(int start, int end, String text) {
    return end - start >= text.length()
        && new String(file, start, text.length(), ISO_8859_1).equals(text);
  }

  /** Passes over fill bytes, restart markers and coded pixels. */
  private int nextMarker(int from) throws IOException {
    for (int at = from; at < file.length - 1; at++) {
      if (file[at] == (byte) 0xFF) {
        int marker = file[at + 1] & 255;
        if (marker >= 0xC0 && marker != 0xFF && (marker < 0xD0 || marker > START_OF_IMAGE)) {
          return at;
        }
      }
    }
    throw ImageIoCalls.truncated();
  }

  private int u8(int at) throws IOException {
    if (at >= file.length) {
      throw ImageIoCalls.truncated();
    }
    return file[at] & 255;
  }
}
