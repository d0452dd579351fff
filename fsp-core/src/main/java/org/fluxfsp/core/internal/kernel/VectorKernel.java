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
      int blocks,
      int[] starts,
      int[] sources,
      double[] rates,
      double[] exit,
      double shift,
      double scale,
      double[] x,
      double weight,
      double[] z,
      double[] y) {
    for (int row = 0; row < LANES * blocks; row += WIDTH) {
      int block = row / LANES;
      int lane = row % LANES;
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int entry = starts[block]; entry < starts[block + 1]; entry++) {
        DoubleVector rate = DoubleVector.fromArray(SPECIES, rates, LANES * entry + lane);
        sum = sum.add(rate.mul(DoubleVector.fromArray(SPECIES, x, sources[entry] + lane)));
      }
      DoubleVector own = DoubleVector.fromArray(SPECIES, x, from + row);
      DoubleVector out = DoubleVector.fromArray(SPECIES, exit, from + row).mul(own);
      DoubleVector other = DoubleVector.fromArray(SPECIES, z, from + row).mul(weight);
      sum.sub(out).mul(scale).add(own.mul(shift)).add(other).intoArray(y, from + row);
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
