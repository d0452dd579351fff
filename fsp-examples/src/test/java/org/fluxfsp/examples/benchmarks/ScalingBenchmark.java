package org.fluxfsp.examples.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import org.fluxfsp.Listener;
import org.fluxfsp.Problem;
import org.fluxfsp.Solution;
import org.fluxfsp.StepRecord;
import org.fluxfsp.presets.Presets;
import org.fluxfsp.solver.Solver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Time and memory for each state of a whole solve that lasts for 200 reactions, at any size. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 5)
@Measurement(iterations = 3, time = 2)
public class ScalingBenchmark {
  @Param({"10000", "100000", "1000000", "10000000"})
  public int states;

  private final Solver solver = Solver.of(Presets.auto());
  private Problem problem;

  @Setup
  public void prepare() {
    problem = Lattice.of(states, 200);
  }

  @Benchmark
  public void solve(Work work) {
    work.perState += solver.solve(problem).peakStates();
  }

  /** One more solve, with a collection after each step to see what it holds. */
  @TearDown
  public void weigh() {
    long before = heapInUse();
    long[] peak = {before};
    Listener scales =
        new Listener() {
          @Override
          public void progress(StepRecord step) {
            peak[0] = Math.max(peak[0], heapInUse());
          }
        };
    Solution solution = solver.solve(problem, scales);
    System.out.printf(
        "%n%d states, %d steps, %d bytes per state%n",
        solution.peakStates(), solution.steps(), (peak[0] - before) / solution.peakStates());
  }

  private static long heapInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
