package dev.babelbridge.images;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Three by three numbers, row by row. */
final class Matrix {
  private final double[] cells;

  Matrix(double... cells) {
    this.cells = cells;
  }

  static Matrix diagonal(double... values) {
    return of(i -> i % 4 == 0 ? values[i / 4] : 0);
  }

  private static Matrix of(IntToDoubleFunction cell) {
    return new Matrix(IntStream.range(0, 9).mapToDouble(cell).toArray());
  }

  /** One element of the product with a vector. */
  double row(int row, double x, double y, double z) {
    return cells[3 * row] * x + cells[3 * row + 1] * y + cells[3 * row + 2] * z;
  }

  double[] times(double... vector) {
    return IntStream.range(0, 3)
        .mapToDouble(i -> row(i, vector[0], vector[1], vector[2]))
        .toArray();
  }

  Matrix times(Matrix other) {
    return of(i -> row(i / 3, other.at(0, i), other.at(1, i), other.at(2, i)));
  }

  /** Not {@linkplain #isFinite finite} if there is none. */
  Matrix inverse() {
    double determinant = row(0, cofactor(0, 0), cofactor(0, 1), cofactor(0, 2));
    return of(i -> cofactor(i % 3, i / 3) / determinant);
  }

  boolean isFinite() {
    return Arrays.stream(cells).allMatch(Double::isFinite);
  }

  /** As far as eight bits a channel can tell. */
  boolean isIdentity() {
    return IntStream.range(0, 9).allMatch(i -> Math.abs(cells[i] - (i % 4 == 0 ? 1 : 0)) < 1e-4);
  }

  private double cofactor(int row, int column) {
    return at(row + 1, column + 1) * at(row + 2, column + 2)
        - at(row + 1, column + 2) * at(row + 2, column + 1);
  }

  /** Both indexes wrap around. */
  private double at(int row, int column) {
    return cells[3 * (row % 3) + column % 3];
  }
}
