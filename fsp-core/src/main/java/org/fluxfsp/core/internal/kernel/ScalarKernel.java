package org.fluxfsp.core.internal.kernel;

/** The kernel for a JVM without the Vector API, or one that has yet to compile it. */
final class ScalarKernel implements Kernel {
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
    // Four lanes at a time: enough independent sums to keep the adders busy.
    for (int half = 0; half < 2 * blocks; half++) {
      int block = half >> 1;
      int lane = 4 * (half & 1);
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int entry = starts[block]; entry < starts[block + 1]; entry++) {
        int r = LANES * entry + lane;
        int j = sources[entry] + lane;
        s0 += rates[r] * x[j];
        s1 += rates[r + 1] * x[j + 1];
        s2 += rates[r + 2] * x[j + 2];
        s3 += rates[r + 3] * x[j + 3];
      }
      int i = from + 4 * half;
      y[i] = (s0 - exit[i] * x[i]) * scale + x[i] * shift + z[i] * weight;
      y[i + 1] = (s1 - exit[i + 1] * x[i + 1]) * scale + x[i + 1] * shift + z[i + 1] * weight;
      y[i + 2] = (s2 - exit[i + 2] * x[i + 2]) * scale + x[i + 2] * shift + z[i + 2] * weight;
      y[i + 3] = (s3 - exit[i + 3] * x[i + 3]) * scale + x[i + 3] * shift + z[i + 3] * weight;
    }
  }

  @Override
  public void dot(int from, int to, double[] x, double[] y, double[] sums, int at) {
    for (int lane = 0; lane < LANES; lane += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int i = from + lane; i < to; i += LANES) {
        s0 += x[i] * y[i];
        s1 += x[i + 1] * y[i + 1];
        s2 += x[i + 2] * y[i + 2];
        s3 += x[i + 3] * y[i + 3];
      }
      sums[at + lane] = s0;
      sums[at + lane + 1] = s1;
      sums[at + lane + 2] = s2;
      sums[at + lane + 3] = s3;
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
    for (int i = from; i < to; i++) {
      y[i] = u[i] * a + v[i] * b + y[i] * c;
    }
    dot(from, to, y, y, sums, at);
  }
}
