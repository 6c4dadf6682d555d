package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.FileBytes;

/** The part of an MP4 display matrix that turns, mirrors and scales. */
record DisplayMatrix(double a, double b, double c, double d) {
  private static final DisplayMatrix IDENTITY = new DisplayMatrix(1, 0, 0, 1);

  /** Reads the nine fixed-point numbers. Some writers leave them zero. */
  static DisplayMatrix at(FileBytes in, long at) {
    DisplayMatrix matrix =
        new DisplayMatrix(in.i32(at), in.i32(at + 4), in.i32(at + 12), in.i32(at + 16));
    return matrix.scaleAcross() == 0 || matrix.scaleDown() == 0 ? IDENTITY : matrix;
  }

  DisplayMatrix then(DisplayMatrix next) {
    return new DisplayMatrix(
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
