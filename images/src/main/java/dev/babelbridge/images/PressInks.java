package dev.babelbridge.images;

/**
 * The colours of CMYK that comes with no profile, as a typical offset press prints them. Taking the
 * inks for pure would give garish colours.
 *
 * <p>This is Neugebauer's model: a colour is a mix of the 16 ways to overprint four solid inks. Its
 * numbers are a least-error fit to what sharp gives, and are off by about 3 in 255 on average.
 */
final class PressInks {
  /**
   * The light that each overprint reflects, in thousandths, for red, green and blue. The index has
   * a bit for each ink, cyan's lowest. A negative number stands for a colour outside sRGB.
   */
  private static final float[][] OVERPRINTS = {
    {1000, -289, 842, 16, 993, -164, 838, 17, -11, 16, 7, -7, -2, 2, -1, -5},
    {1000, 392, -11, 3, 832, 321, -5, 18, -17, 8, 6, -6, -5, -5, -4, -5},
    {1000, 767, 270, 229, -50, 52, 20, 42, -31, 11, 13, 0, 9, 1, 2, 3}
  };

  /** How much more than its share each ink covers in the middle tones, for red, green and blue. */
  private static final float[][] DOT_GAIN = {
    {0.84f, 1.19f, 0.53f, 0.75f}, {0.86f, 0.76f, 1.86f, 0.69f}, {1.00f, 0.70f, 0.68f, 0.67f}
  };

  /** How that changes from the light tones to the dark ones. */
  private static final float[][] GAIN_SLOPE = {
    {-0.41f, -0.77f, 0.13f, -0.19f},
    {-0.59f, -0.26f, -2.21f, -0.16f},
    {-1.19f, -0.27f, -0.17f, -0.31f}
  };

  private PressInks() {}

  /** Converts in place, from four bytes a pixel to three. */
  static void toRgb(byte[] samples) {
    float[] shares = new float[4];
    float[] mix = new float[8];
    for (int from = 0, to = 0; from < samples.length; from += 4) {
      for (int ink = 0; ink < 4; ink++) {
        shares[ink] = (samples[from + ink] & 255) / 255f;
      }
      for (int channel = 0; channel < 3; channel++) {
        float[] colours = OVERPRINTS[channel];
        for (int ink = 3; ink >= 0; ink--) {
          float share = shares[ink];
          float gain = DOT_GAIN[channel][ink] + GAIN_SLOPE[channel][ink] * share;
          float cover = share * (1 + gain * (1 - share));
          for (int i = 0, half = 1 << ink; i < half; i++) {
            mix[i] = colours[i] + cover * (colours[i + half] - colours[i]);
          }
          colours = mix;
        }
        samples[to++] = Pixels.clamp((int) (255 * Math.sqrt(Math.max(0, mix[0]) / 1000) + 0.5));
      }
    }
  }
}
