package org.fluxfsp.core.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. Each turn of a loop takes two vectors, which share their indices.
 * Hardware of two lanes covers a block in two turns. Nothing is factored out into methods: one that
 * the JIT did not inline would box its vectors.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Double> SPECIES =
      2 * DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_256
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();
  private static final int TURN = 2 * WIDTH;

  /** Every index fits these bits. Told so, the JIT folds the offsets into the addresses. */
  private static final int INDEX = (1 << 30) - 1;

  /** What depends on a loop's sum is cast to this, as Java 17 loses its class and would box it. */
  private static final Class<? extends DoubleVector> TYPE = DoubleVector.zero(SPECIES).getClass();

  @Override
  public void multiply(
      int from,
      int to,
      long[] entries,
      double[] rates,
      double[] exit,
      double shift,
      double scale,
      double[] x,
      double weight,
      double[] z,
      double[] y) {
    for (int lane = 0; lane < LANES; lane += TURN) {
      multiplyLanes(lane, from, to, entries, rates, exit, shift, scale, x, weight, z, y);
    }
  }

  private static void multiplyLanes(
      int first,
      int from,
      int to,
      long[] entries,
      double[] rates,
      double[] exit,
      double shift,
      double scale,
      double[] x,
      double weight,
      double[] z,
      double[] y) {
    int lane = TURN == LANES ? 0 : first;
    int at = 0;
    for (int block = from; block < to; block += LANES) {
      int row = (block & INDEX) + lane;
      long entry = entries[at++];
      int j = ((int) entry & INDEX) + lane;
      int r = ((int) (entry >>> Integer.SIZE) & INDEX) + lane;
      DoubleVector low =
          DoubleVector.fromArray(SPECIES, x, j).mul(DoubleVector.fromArray(SPECIES, rates, r));
      DoubleVector high =
          DoubleVector.fromArray(SPECIES, x, j + WIDTH)
              .mul(DoubleVector.fromArray(SPECIES, rates, r + WIDTH));
      while (entry >= 0) {
        entry = entries[at++];
        j = ((int) entry & INDEX) + lane;
        r = ((int) (entry >>> Integer.SIZE) & INDEX) + lane;
        low =
            DoubleVector.fromArray(SPECIES, x, j)
                .mul(DoubleVector.fromArray(SPECIES, rates, r))
                .add(low);
        high =
            DoubleVector.fromArray(SPECIES, x, j + WIDTH)
                .mul(DoubleVector.fromArray(SPECIES, rates, r + WIDTH))
                .add(high);
      }
      DoubleVector own = DoubleVector.fromArray(SPECIES, x, row);
      TYPE.cast(
              DoubleVector.fromArray(SPECIES, exit, row)
                  .mul(own)
                  .sub(low)
                  .mul(-scale)
                  .add(own.mul(shift))
                  .add(DoubleVector.fromArray(SPECIES, z, row).mul(weight)))
          .intoArray(y, row);
      own = DoubleVector.fromArray(SPECIES, x, row + WIDTH);
      TYPE.cast(
              DoubleVector.fromArray(SPECIES, exit, row + WIDTH)
                  .mul(own)
                  .sub(high)
                  .mul(-scale)
                  .add(own.mul(shift))
                  .add(DoubleVector.fromArray(SPECIES, z, row + WIDTH).mul(weight)))
          .intoArray(y, row + WIDTH);
    }
  }

  @Override
  public void mix(
      int from,
      int to,
      double a,
      double[] u,
      double b,
      double[] v,
      double c,
      double[] w,
      double[] y) {
    for (int turn = from; turn < to; turn += TURN) {
      int i = turn & INDEX;
      DoubleVector.fromArray(SPECIES, u, i)
          .mul(a)
          .add(DoubleVector.fromArray(SPECIES, v, i).mul(b))
          .add(DoubleVector.fromArray(SPECIES, w, i).mul(c))
          .intoArray(y, i);
      DoubleVector.fromArray(SPECIES, u, i + WIDTH)
          .mul(a)
          .add(DoubleVector.fromArray(SPECIES, v, i + WIDTH).mul(b))
          .add(DoubleVector.fromArray(SPECIES, w, i + WIDTH).mul(c))
          .intoArray(y, i + WIDTH);
    }
  }

  @Override
  public void dot(int from, int to, double[] x, double[] y, double[] sums, int at) {
    for (int lane = 0; lane < LANES; lane += TURN) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = DoubleVector.zero(SPECIES);
      for (int i = from + lane; i < to; i += LANES) {
        low =
            low.add(
                DoubleVector.fromArray(SPECIES, x, i).mul(DoubleVector.fromArray(SPECIES, y, i)));
        high =
            high.add(
                DoubleVector.fromArray(SPECIES, x, i + WIDTH)
                    .mul(DoubleVector.fromArray(SPECIES, y, i + WIDTH)));
      }
      TYPE.cast(low).intoArray(sums, at + lane);
      TYPE.cast(high).intoArray(sums, at + lane + WIDTH);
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
      double[] w,
      double[] z,
      double[] sums,
      int at) {
    for (int lane = 0; lane < LANES; lane += TURN) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = DoubleVector.zero(SPECIES);
      for (int i = from + lane; i < to; i += LANES) {
        DoubleVector.fromArray(SPECIES, u, i)
            .mul(a)
            .add(DoubleVector.fromArray(SPECIES, v, i).mul(b))
            .add(DoubleVector.fromArray(SPECIES, y, i).mul(c))
            .intoArray(y, i);
        DoubleVector.fromArray(SPECIES, u, i + WIDTH)
            .mul(a)
            .add(DoubleVector.fromArray(SPECIES, v, i + WIDTH).mul(b))
            .add(DoubleVector.fromArray(SPECIES, y, i + WIDTH).mul(c))
            .intoArray(y, i + WIDTH);
        low =
            low.add(
                DoubleVector.fromArray(SPECIES, w, i).mul(DoubleVector.fromArray(SPECIES, z, i)));
        high =
            high.add(
                DoubleVector.fromArray(SPECIES, w, i + WIDTH)
                    .mul(DoubleVector.fromArray(SPECIES, z, i + WIDTH)));
      }
      TYPE.cast(low).intoArray(sums, at + lane);
      TYPE.cast(high).intoArray(sums, at + lane + WIDTH);
    }
  }
}
