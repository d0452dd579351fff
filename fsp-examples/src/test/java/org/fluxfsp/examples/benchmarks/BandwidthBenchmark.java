package org.fluxfsp.examples.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** y = u + a v on arrays far larger than any cache. A byte per nanosecond is 1 GB/s. */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class BandwidthBenchmark {
  private static final int LENGTH = 1 << 24;

  private final double[] u = new double[LENGTH];
  private final double[] v = new double[LENGTH];
  private final double[] y = new double[LENGTH];

  @Benchmark
  @OperationsPerInvocation(3 * Double.BYTES * LENGTH)
  public double[] bytes() {
    for (int i = 0; i < LENGTH; i++) {
      y[i] = u[i] + 3 * v[i];
    }
    return y;
  }
}
