package dev.babelbridge.images;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A colour space that a PNG describes by a curve and primaries, as a conversion to sRGB. */
final class RgbSpace {
  /** The x and y of white, red, green and blue, in the order of a cHRM chunk. */
  private static final double[] BT_709 = {.3127, .329, .64, .33, .3, .6, .15, .06};

  private static final double[] SMPTE_170 = {.3127, .329, .63, .34, .31, .595, .155, .07};

  /** By their code points in ITU-T H.273. */
  private static final Map<Integer, double[]> PRIMARIES =
      Map.of(
          1, BT_709,
          4, new double[] {.31, .316, .67, .33, .21, .71, .14, .08},
          5, new double[] {.3127, .329, .64, .33, .29, .6, .15, .06},
          6, SMPTE_170,
          7, SMPTE_170,
          8, new double[] {.31, .316, .681, .319, .243, .692, .145, .049},
          9, new double[] {.3127, .329, .708, .292, .17, .797, .131, .046},
          11, new double[] {.314, .351, .68, .32, .265, .69, .15, .06},
          12, new double[] {.3127, .329, .68, .32, .265, .69, .15, .06},
          22, new double[] {.3127, .329, .63, .34, .295, .605, .155, .077});

  /** From XYZ to the responses of the eye's cones, which adapt to a white one by one. */
  private static final Matrix BRADFORD =
      new Matrix(.8951, .2664, -.1614, -.7502, 1.7135, .0367, .0389, -.0685, 1.0296);

  /** The unit of the numbers in gAMA and cHRM. */
  private static final double UNIT = 1e-5;

  private static final int LINEAR_STEPS = 1 << 14;

  static final RgbSpace SRGB = new RgbSpace(RgbSpace::fromSrgb, BT_709);

  private final DoubleUnaryOperator toLinear;
  private final Matrix toSrgb;

  private RgbSpace(DoubleUnaryOperator toLinear, double[] primaries) {
    this.toLinear = toLinear;
    this.toSrgb = toCones(BT_709).inverse().times(toCones(primaries));
  }

  /** From a cICP chunk. It is empty for one that browsers pass over. */
  static Optional<RgbSpace> ofCodePoints(byte[] chunk) {
    boolean fullRangeRgb = chunk.length == 4 && chunk[2] == 0 && chunk[3] == 1;
    double[] primaries = fullRangeRgb ? PRIMARIES.get((int) chunk[0]) : null;
    return primaries == null
        ? Optional.empty()
        : curve(chunk[1]).map(curve -> new RgbSpace(curve, primaries));
  }

  private static Optional<DoubleUnaryOperator> curve(int codePoint) {
    return switch (codePoint) {
      case 1, 6, 11, 14, 15 -> Optional.of(power(2.4));
      case 4 -> Optional.of(power(2.2));
      case 5 -> Optional.of(power(2.8));
      case 7 -> Optional.of(v -> v < .0913 ? v / 4 : Math.pow((v + .1115) / 1.1115, 1 / .45));
      case 8 -> Optional.of(power(1));
      case 13 -> Optional.of(RgbSpace::fromSrgb);
      case 17 -> Optional.of(v -> Math.pow(v, 2.6) * 52.37 / 48);
      default -> Optional.empty();
    };
  }

  /** From a gAMA and a cHRM chunk, each of which is empty if it is missing. */
  static RgbSpace ofGamma(byte[] gama, byte[] chrm) {
    double gamma = gama.length == 4 ? ByteBuffer.wrap(gama).getInt() * UNIT : 0;
    if (gamma <= 0) {
      return SRGB;
    }
    if (chrm.length != 32) {
      // Many programs write 1/2.2 and mean sRGB.
      return Math.abs(gamma * 2.2 - 1) < .05 ? SRGB : new RgbSpace(power(1 / gamma), BT_709);
    }
    double[] primaries = new double[8];
    Arrays.setAll(primaries, i -> ByteBuffer.wrap(chrm).getInt(4 * i) * UNIT);
    RgbSpace space = new RgbSpace(power(1 / gamma), primaries);
    return space.toSrgb.isFinite() ? space : SRGB;
  }

  /** For each value that a sample of so many bits can have, the nearest byte on sRGB's curve. */
  byte[] levels(int depth) {
    return table(1 << depth, toLinear);
  }

  /** Converts in place, once the samples have gone through {@link #levels}. */
  void convertPrimaries(Pixels pixels) {
    if (toSrgb.isIdentity()) {
      return;
    }
    double[] linear = new double[256];
    Arrays.setAll(linear, level -> fromSrgb(level / 255.0) * (LINEAR_STEPS - 1));
    byte[] levels = table(LINEAR_STEPS, light -> light);
    byte[] bytes = pixels.bytes;
    for (int at = 0; at < pixels.length(); at += pixels.channels) {
      double red = linear[bytes[at] & 255];
      double green = linear[bytes[at + 1] & 255];
      double blue = linear[bytes[at + 2] & 255];
      for (int channel = 0; channel < 3; channel++) {
        int light = (int) (toSrgb.row(channel, red, green, blue) + .5);
        bytes[at + channel] = levels[Math.max(0, Math.min(light, LINEAR_STEPS - 1))];
      }
    }
  }

  private static byte[] table(int size, DoubleUnaryOperator toLinear) {
    byte[] levels = new byte[size];
    for (int i = 0; i < size; i++) {
      double light = toLinear.applyAsDouble(i / (size - 1.0));
      double level = light <= .0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - .055;
      levels[i] = Pixels.clamp((int) Math.round(255 * level));
    }
    return levels;
  }

  private static double fromSrgb(double level) {
    return level <= .04045 ? level / 12.92 : Math.pow((level + .055) / 1.055, 2.4);
  }

  private static DoubleUnaryOperator power(double exponent) {
    return level -> Math.pow(level, exponent);
  }

  /** From linear RGB to the cones' responses, each as a share of its response to white. */
  private static Matrix toCones(double[] xy) {
    Matrix primaries =
        BRADFORD.times(
            new Matrix(
                xy[2],
                xy[4],
                xy[6],
                xy[3],
                xy[5],
                xy[7],
                1 - xy[2] - xy[3],
                1 - xy[4] - xy[5],
                1 - xy[6] - xy[7]));
    double[] white = BRADFORD.times(xy[0], xy[1], 1 - xy[0] - xy[1]);
    return Matrix.diagonal(white)
        .inverse()
        .times(primaries)
        .times(Matrix.diagonal(primaries.inverse().times(white)));
  }
}
