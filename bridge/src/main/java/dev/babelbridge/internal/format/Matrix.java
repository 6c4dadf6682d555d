package dev.babelbridge.internal.format;

/** The part of an MP4 display matrix that turns, mirrors and scales. */
record Matrix(double a, double b, double c, double d) {
  private static final Matrix IDENTITY = new Matrix(1, 0, 0, 1);

  /** Reads the nine fixed-point numbers. Some writers leave them zero. */
  static Matrix at(Source in, long at) {
    Matrix matrix = new Matrix(in.i32(at), in.i32(at + 4), in.i32(at + 12), in.i32(at + 16));
    return matrix.scaleAcross() == 0 || matrix.scaleDown() == 0 ? IDENTITY : matrix;
  }

  Matrix then(Matrix next) {
    return new Matrix(
        a * next.a + b * next.c,
        a * next.b + b * next.d,
        c * next.a + d * next.c,
        c * next.b + d * next.d);
  }

  double scaleAcross() {
    return Math.sqrt(a * a + c * c);
  }

  double scaleDown() {
    return Math.sqrt(b * b + d * d);
  }

  /** Whether it scales one direction over 1% more than the other. */
  boolean stretches() {
    return Math.abs(scaleAcross() / scaleDown() - 1) > 0.01;
  }

  /** Whether it is a quarter turn, mirrored or not. Browsers ignore other angles. */
  boolean turns() {
    return Math.abs(a) < scaleAcross() / 1000 && Math.abs(d) < scaleDown() / 1000 && !stretches();
  }
}
