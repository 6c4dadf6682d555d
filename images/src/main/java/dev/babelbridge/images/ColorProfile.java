package dev.babelbridge.images;

import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.util.Arrays;
import java.util.Optional;

/** The ICC profile in an image, as a conversion of its samples to sRGB. */
final class ColorProfile {
  /** The pixels that are converted in one call. */
  private static final int BATCH = 1 << 16;

  private final ColorConvertOp conversion;
  private final int components;

  private ColorProfile(ICC_Profile profile) {
    ICC_Profile srgb = ICC_Profile.getInstance(ColorSpace.CS_sRGB);
    ICC_Profile target = profile.getNumComponents() == 4 ? asVersion4(srgb) : srgb;
    this.conversion = new ColorConvertOp(new ICC_Profile[] {profile, target}, null);
    this.components = profile.getNumComponents();
  }

  /** Only for this version does the JDK map the darkest ink to black, and not to a washy grey. */
  private static ICC_Profile asVersion4(ICC_Profile profile) {
    byte[] data = profile.getData();
    data[ICC_Profile.icHdrVersion] = 4;
    return ICC_Profile.getInstance(data);
  }

  /**
   * A profile for grey, RGB or CMYK, by the number of components. As in browsers, one that is
   * damaged or is for another kind of image counts as none. So does one that would change nothing.
   */
  static Optional<ColorProfile> read(byte[] data, int components) {
    if (data.length == 0) {
      return Optional.empty();
    }
    try {
      ColorProfile profile = new ColorProfile(ICC_Profile.getInstance(data));
      return profile.components != components || profile.isSrgb()
          ? Optional.empty()
          : Optional.of(profile);
    } catch (IllegalArgumentException | CMMException | IndexOutOfBoundsException damaged) {
      return Optional.empty();
    }
  }

  /** Converts in place. Alpha is left alone, and grey is read from the red channel. */
  void convert(Pixels pixels) {
    if (components == 1) {
      convertGrey(pixels);
    } else {
      convert(pixels.bytes, pixels.width * pixels.height, pixels.channels, pixels.channels);
    }
  }

  /** Converts in place, from pixels of one length to pixels that are no longer. */
  void convert(byte[] samples, int count, int fromLength, int toLength) {
    byte[] batch = new byte[BATCH * components];
    for (int done = 0; done < count; done += BATCH) {
      int size = Math.min(BATCH, count - done);
      repack(samples, done * fromLength, fromLength, batch, 0, components, size);
      repack(toSrgb(batch, size), 0, 3, samples, done * toLength, toLength, size);
    }
  }

  private void convertGrey(Pixels pixels) {
    byte[] greys = new byte[256];
    for (int grey = 0; grey < greys.length; grey++) {
      greys[grey] = (byte) grey;
    }
    byte[] table = toSrgb(greys, greys.length);
    for (int at = 0; at < pixels.length(); at += pixels.channels) {
      Arrays.fill(pixels.bytes, at, at + 3, table[3 * (pixels.bytes[at] & 255) + 1]);
    }
  }

  private static void repack(
      byte[] in, int from, int inLength, byte[] out, int to, int outLength, int count) {
    if (inLength == outLength) {
      System.arraycopy(in, from, out, to, count * inLength);
      return;
    }
    for (int i = 0; i < count; i++, from += inLength, to += outLength) {
      out[to] = in[from];
      out[to + 1] = in[from + 1];
      out[to + 2] = in[from + 2];
    }
  }

  private byte[] toSrgb(byte[] samples, int count) {
    byte[] rgb = new byte[3 * count];
    conversion.filter(
        Pixels.raster(samples, count, 1, components), Pixels.raster(rgb, count, 1, 3));
    return rgb;
  }

  /** Tries a grid of colours, which also shows whether the profile can be used at all. */
  private boolean isSrgb() {
    int count = 6 * 6 * 6;
    byte[] grid = new byte[count * components];
    for (int i = 0; i < grid.length; i++) {
      int colour = i / components;
      int digit = i % components == 0 ? colour : i % components == 1 ? colour / 6 : colour / 36;
      grid[i] = (byte) (digit % 6 * 51);
    }
    byte[] rgb = toSrgb(grid, count);
    for (int i = 0; components == 3 && i < rgb.length; i++) {
      if (Math.abs((rgb[i] & 255) - (grid[i] & 255)) > 1) {
        return false;
      }
    }
    return components == 3;
  }
}
