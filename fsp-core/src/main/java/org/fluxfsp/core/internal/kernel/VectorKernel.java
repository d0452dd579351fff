package org.fluxfsp.core.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernel on the Vector API. Narrower hardware covers a block's lanes in several passes. */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  @Override
  public void multiply(
      int from,
      int to,
      int[] groups,
      double[] rates,
      double[] exit,
      double shift,
      double scale,
      double[] x,
      double weight,
      double[] z,
      double[] y) {
    for (int row = from; row < to; row += WIDTH) {
      int lane = row & (LANES - 1);
      int at = row - lane - from; // a group takes as many numbers as a block has rows
      DoubleVector own = DoubleVector.fromArray(SPECIES, x, row);
      DoubleVector out = DoubleVector.fromArray(SPECIES, exit, row).mul(own);
      DoubleVector other = DoubleVector.fromArray(SPECIES, z, row).mul(weight);
      DoubleVector first =
          DoubleVector.fromArray(SPECIES, x, groups[at] + lane)
              .mul(DoubleVector.fromArray(SPECIES, rates, groups[at + 1] + lane));
      DoubleVector second =
          DoubleVector.fromArray(SPECIES, x, groups[at + 2] + lane)
              .mul(DoubleVector.fromArray(SPECIES, rates, groups[at + 3] + lane));
      DoubleVector third =
          DoubleVector.fromArray(SPECIES, x, groups[at + 4] + lane)
              .mul(DoubleVector.fromArray(SPECIES, rates, groups[at + 5] + lane));
      DoubleVector fourth =
          DoubleVector.fromArray(SPECIES, x, groups[at + 6] + lane)
              .mul(DoubleVector.fromArray(SPECIES, rates, groups[at + 7] + lane));
      first
          .add(second)
          .add(third.add(fourth))
          .sub(out)
          .mul(scale)
          .add(own.mul(shift))
          .add(other)
          .intoArray(y, row);
    }
  }

  @Override
  public void multiplyRest(
      int length, int[] groups, double[] rates, double scale, double[] x, double[] y) {
    // One flat loop, as above: a nested one takes the JIT several times as long.
    for (int pass = 0, end = length / ENTRY * LANES; pass < end; pass += WIDTH) {
      int lane = pass & (LANES - 1);
      int at = (pass - lane) + (pass >> 3) + 1; // ENTRY is LANES + 1
      int row = groups[at - 1] + lane;
      DoubleVector first =
          DoubleVector.fromArray(SPECIES, x, groups[at] + lane)
              .mul(DoubleVector.fromArray(SPECIES, rates, groups[at + 1] + lane));
      DoubleVector second =
          DoubleVector.fromArray(SPECIES, x, groups[at + 2] + lane)
              .mul(DoubleVector.fromArray(SPECIES, rates, groups[at + 3] + lane));
      DoubleVector third =
          DoubleVector.fromArray(SPECIES, x, groups[at + 4] + lane)
              .mul(DoubleVector.fromArray(SPECIES, rates, groups[at + 5] + lane));
      DoubleVector fourth =
          DoubleVector.fromArray(SPECIES, x, groups[at + 6] + lane)
              .mul(DoubleVector.fromArray(SPECIES, rates, groups[at + 7] + lane));
      first
          .add(second)
          .add(third.add(fourth))
          .mul(scale)
          .add(DoubleVector.fromArray(SPECIES, y, row))
          .intoArray(y, row);
    }
  }

  @Override
  public void dot(int from, int to, double[] x, double[] y, double[] sums, int at) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int i = from + lane; i < to; i += LANES) {
        sum =
            sum.add(
                DoubleVector.fromArray(SPECIES, x, i).mul(DoubleVector.fromArray(SPECIES, y, i)));
      }
      sum.intoArray(sums, at + lane);
    }
  }

  @Override
  public void combine(
      int from,
      int to,
      double a,
      double[] u,
      double b,
      double[] v,
      double c,
      double[] y,
      double[] sums,
      int at) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int i = from + lane; i < to; i += LANES) {
        DoubleVector value =
            DoubleVector.fromArray(SPECIES, u, i)
                .mul(a)
                .add(DoubleVector.fromArray(SPECIES, v, i).mul(b))
                .add(DoubleVector.fromArray(SPECIES, y, i).mul(c));
        value.intoArray(y, i);
        sum = sum.add(value.mul(value));
      }
      sum.intoArray(sums, at + lane);
    }
  }
}
