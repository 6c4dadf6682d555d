package dev.babelbridge.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * A JPEG file, parted into what its metadata says of its colours and the rest. The JDK's reader is
 * given only the rest, since it refuses metadata that browsers put up with.
 */
final class JpegSegments {
  private static final int START_OF_IMAGE = 0xD8;
  private static final int END_OF_IMAGE = 0xD9;
  private static final int START_OF_SCAN = 0xDA;
  private static final int APP0 = 0xE0;
  private static final int APP2 = 0xE2;
  private static final int APP14 = 0xEE;

  private final byte[] file;
  private final ByteArrayOutputStream kept;
  private final Map<Integer, byte[]> profileParts = new TreeMap<>();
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
      int next = nextMarker(end);
      if (marker < APP0) {
        // Coded pixels follow a scan's header. After any other segment, such bytes are junk.
        kept.write(file, at, (marker == START_OF_SCAN ? next : end) - at);
      }
      note(marker, at + 4, end);
      at = next;
    }
    kept.write(file, at, 2);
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
    } else if (marker <= 0xC2 && end - start >= 15) {
      namedRgb = u8(start + 6) == 'R' && u8(start + 9) == 'G' && u8(start + 12) == 'B';
    }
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
