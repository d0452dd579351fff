package org.fluxfsp.core.internal.kernel;

/** The kernel for a JVM without the Vector API, or one that has yet to compile it. */
final class ScalarKernel implements Kernel {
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
    int at = 0;
    for (int row = from; row < to; row += LANES) {
      double in0 = 0;
      double in1 = 0;
      double in2 = 0;
      double in3 = 0;
      double in4 = 0;
      double in5 = 0;
      double in6 = 0;
      double in7 = 0;
      long entry;
      do {
        entry = entries[at++];
        int j = (int) entry;
        int r = (int) (entry >>> Integer.SIZE) & Integer.MAX_VALUE;
        in7 += x[j + 7] * rates[r + 7];
        in6 += x[j + 6] * rates[r + 6];
        in5 += x[j + 5] * rates[r + 5];
        in4 += x[j + 4] * rates[r + 4];
        in3 += x[j + 3] * rates[r + 3];
        in2 += x[j + 2] * rates[r + 2];
        in1 += x[j + 1] * rates[r + 1];
        in0 += x[j] * rates[r];
      } while (entry >= 0);
      y[row + 7] =
          (in7 - exit[row + 7] * x[row + 7]) * scale + x[row + 7] * shift + z[row + 7] * weight;
      y[row + 6] =
          (in6 - exit[row + 6] * x[row + 6]) * scale + x[row + 6] * shift + z[row + 6] * weight;
      y[row + 5] =
          (in5 - exit[row + 5] * x[row + 5]) * scale + x[row + 5] * shift + z[row + 5] * weight;
      y[row + 4] =
          (in4 - exit[row + 4] * x[row + 4]) * scale + x[row + 4] * shift + z[row + 4] * weight;
      y[row + 3] =
          (in3 - exit[row + 3] * x[row + 3]) * scale + x[row + 3] * shift + z[row + 3] * weight;
      y[row + 2] =
          (in2 - exit[row + 2] * x[row + 2]) * scale + x[row + 2] * shift + z[row + 2] * weight;
      y[row + 1] =
          (in1 - exit[row + 1] * x[row + 1]) * scale + x[row + 1] * shift + z[row + 1] * weight;
      y[row] = (in0 - exit[row] * x[row]) * scale + x[row] * shift + z[row] * weight;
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
    for (int i = from; i < to; i++) {
      y[i] = a * u[i] + b * v[i] + c * w[i];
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
      double[] w,
      double[] z,
      double[] sums,
      int at) {
    for (int i = from; i < to; i++) {
      y[i] = u[i] * a + v[i] * b + y[i] * c;
    }
    dot(from, to, w, z, sums, at);
  }
}
