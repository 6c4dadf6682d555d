package dev.babelbridge.images;

import java.util.Arrays;

/**
 * Shrinks an image to sizes that are asked for from the largest down. It halves the image by
 * averaging while that leaves detail to spare, and goes the rest of the way with a Lanczos filter.
 * Colours are weighted by their alpha throughout, so that hidden ones do not bleed into edges.
 */
final class Resampler {
  /** How much shrinking is left to the filter at least, so that halving does not show as blur. */
  private static final double FILTERED = 1.5;

  private Pixels source;

  // The picture's extent in pixels of the source, whose last row and column may jut out of it.
  private double across;
  private double down;

  Resampler(Pixels source, double across, double down) {
    this.source = source;
    this.across = across;
    this.down = down;
  }

  Pixels to(int width, int height) {
    if (width == across && height == down) {
      return source;
    }
    while (across / 2 >= width * FILTERED && down / 2 >= height * FILTERED) {
      source = halve(source);
      across /= 2;
      down /= 2;
    }
    return filter(
        new LanczosWeights(source.width, across, width),
        new LanczosWeights(source.height, down, height),
        new Pixels(width, height, source.channels));
  }

  private static Pixels halve(Pixels whole) {
    int channels = whole.channels;
    Pixels half = new Pixels((whole.width + 1) / 2, (whole.height + 1) / 2, channels);
    int row = whole.width * channels;
    for (int y = 0; y < half.height; y++) {
      int below = 2 * y + 1 < whole.height ? row : 0;
      int from = 2 * y * row;
      int to = y * half.width * channels;
      for (int x = 0; x < half.width; x++, from += 2 * channels, to += channels) {
        int right = 2 * x + 1 < whole.width ? channels : 0;
        average(whole, from, right, below, half.bytes, to);
      }
    }
    return half;
  }

  private static void average(Pixels whole, int from, int right, int below, byte[] out, int to) {
    byte[] in = whole.bytes;
    if (!whole.hasAlpha()) {
      for (int at = from; at < from + 3; at++) {
        int top = (in[at] & 255) + (in[at + right] & 255);
        int sum = top + (in[at + below] & 255) + (in[at + below + right] & 255);
        // Halves go to the even side, or each halving would brighten the image a little.
        out[to++] = (byte) ((sum + 1 + (sum >> 2 & 1)) >> 2);
      }
      return;
    }
    int a = in[from + 3] & 255;
    int b = in[from + right + 3] & 255;
    int c = in[from + below + 3] & 255;
    int d = in[from + below + right + 3] & 255;
    int alpha = a + b + c + d;
    for (int at = from; at < from + 3; at++) {
      int top = a * (in[at] & 255) + b * (in[at + right] & 255);
      int sum = top + c * (in[at + below] & 255) + d * (in[at + below + right] & 255);
      out[to++] = (byte) (alpha == 0 ? 0 : (sum + alpha / 2) / alpha);
    }
    out[to] = (byte) ((alpha + 1 + (alpha >> 2 & 1)) >> 2);
  }

  /**
   * Filters down first, since adding whole rows is what processors do fastest. Only the source rows
   * under the filter are held as numbers.
   */
  private Pixels filter(LanczosWeights columns, LanczosWeights rows, Pixels target) {
    int length = source.width * source.channels;
    float[][] held = new float[rows.taps][length];
    float[] sum = new float[length];
    int next = 0;
    for (int y = 0; y < target.height; y++) {
      int first = rows.first[y];
      for (next = Math.max(next, first); next < first + rows.taps; next++) {
        premultiply(next, held[next % rows.taps]);
      }
      Arrays.fill(sum, 0);
      for (int tap = 0; tap < rows.taps; tap++) {
        add(held[(first + tap) % rows.taps], rows.weights[y * rows.taps + tap], sum);
      }
      filterAcross(sum, columns, target, y);
    }
    return target;
  }

  private void premultiply(int y, float[] row) {
    byte[] bytes = source.bytes;
    int start = y * row.length;
    for (int i = 0; i < row.length; i++) {
      row[i] = bytes[start + i] & 255;
    }
    if (source.hasAlpha()) {
      for (int i = 0; i < row.length; i += 4) {
        row[i] *= row[i + 3];
        row[i + 1] *= row[i + 3];
        row[i + 2] *= row[i + 3];
      }
    }
  }

  private static void add(float[] row, float weight, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += row[i] * weight;
    }
  }

  private static void filterAcross(float[] row, LanczosWeights columns, Pixels target, int y) {
    int channels = target.channels;
    int taps = columns.taps;
    float[] weights = columns.weights;
    byte[] out = target.bytes;
    int to = y * target.width * channels;
    for (int x = 0; x < target.width; x++, to += channels) {
      float red = 0;
      float green = 0;
      float blue = 0;
      float alpha = 0;
      for (int tap = 0, at = columns.first[x] * channels; tap < taps; tap++, at += channels) {
        float weight = weights[x * taps + tap];
        red += row[at] * weight;
        green += row[at + 1] * weight;
        blue += row[at + 2] * weight;
        alpha += row[at + channels - 1] * weight;
      }
      float scale = 1;
      if (channels == 4) {
        out[to + 3] = Pixels.clamp((int) (alpha + 0.5f));
        scale = alpha >= 0.5f ? 1 / alpha : 0;
      }
      out[to] = Pixels.clamp((int) (red * scale + 0.5f));
      out[to + 1] = Pixels.clamp((int) (green * scale + 0.5f));
      out[to + 2] = Pixels.clamp((int) (blue * scale + 0.5f));
    }
  }
}
