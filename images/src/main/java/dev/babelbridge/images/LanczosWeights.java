package dev.babelbridge.images;

/** What each source pixel adds to each target pixel along one axis, by the Lanczos 3 filter. */
final class LanczosWeights {
  private static final int LOBES = 3;

  /** How many neighbouring source pixels make one target pixel. */
  final int taps;

  /** The first of them, for each target pixel. */
  final int[] first;

  /** The weights of the taps, one target pixel after another. Those of one add up to 1. */
  final float[] weights;

  /** The target covers {@code extent} pixels of the source, beyond whose ends the last repeats. */
  LanczosWeights(int sourceLength, double extent, int targetLength) {
    double scale = extent / targetLength;
    double stretch = Math.max(1, scale);
    int reach = (int) Math.ceil(2 * LOBES * stretch);
    taps = Math.min(sourceLength, reach);
    first = new int[targetLength];
    weights = new float[targetLength * taps];
    for (int target = 0; target < targetLength; target++) {
      double centre = (target + 0.5) * scale - 0.5;
      int start = (int) Math.floor(centre - LOBES * stretch) + 1;
      first[target] = Math.max(0, Math.min(start, sourceLength - taps));
      double total = 0;
      for (int source = start; source < start + reach; source++) {
        double weight = kernel((source - centre) / stretch);
        int tap = Math.max(0, Math.min(source, sourceLength - 1)) - first[target];
        weights[target * taps + tap] += (float) weight;
        total += weight;
      }
      for (int tap = 0; tap < taps; tap++) {
        weights[target * taps + tap] /= (float) total;
      }
    }
  }

  /** With {@link StrictMath}, so that every machine makes the same pixels, and the same hashes. */
  private static double kernel(double distance) {
    if (distance == 0) {
      return 1;
    }
    double angle = Math.PI * distance;
    return Math.abs(distance) >= LOBES
        ? 0
        : LOBES * StrictMath.sin(angle) * StrictMath.sin(angle / LOBES) / (angle * angle);
  }
}
