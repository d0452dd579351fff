package org.fluxfsp.core.internal.kernel;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Chooses the kernel. Vector code is a hundred times slower than scalar code until the JIT has
 * compiled it, so a background thread exercises it and switches over once it is compiled. The
 * kernels agree to the bit, so the moment of the switch does not show in any result.
 *
 * <p>The system property {@code fluxfsp.kernel} set to {@code scalar} or {@code vector} fixes the
 * choice, for benchmarks.
 */
public final class Kernels {
  private static final int TRIAL_BLOCKS = 16;

  private static final int TRIAL_CALLS = 16;

  /** Enough for the launcher's JIT settings to notice; after that the thread mostly waits. */
  private static final int BUSY_ROUNDS = 10;

  /** Uncompiled vector code fills the heap and a processor, so later rounds are this far apart. */
  private static final long PAUSE_NANOS = 8_000_000;

  private static final int MAX_ROUNDS = 3_000;
  private static final Kernel SCALAR = new ScalarKernel();
  private static final AtomicBoolean STARTED = new AtomicBoolean();
  private static volatile Kernel current = SCALAR;

  private Kernels() {}

  /** The fastest kernel right now. */
  public static Kernel current() {
    return current;
  }

  /** The kernel that needs no incubator module. */
  public static Kernel scalar() {
    return SCALAR;
  }

  /** The vector kernel, if the JVM was started with its module. */
  public static Optional<Kernel> vector() {
    try {
      // The command loads the module late, so it need not be in the boot layer.
      Class.forName("jdk.incubator.vector.VectorSpecies", false, Kernels.class.getClassLoader());
      return Optional.of(VectorHolder.create());
    } catch (ClassNotFoundException absent) {
      return Optional.empty();
    }
  }

  /** Keeps the verifier from loading the vector kernel along with this class. */
  private static final class VectorHolder {
    static Kernel create() {
      return new VectorKernel();
    }
  }

  /** Starts getting the vector kernel compiled, once, and returns at once. */
  public static void warmUp() {
    if (STARTED.getAndSet(true)) {
      return;
    }
    String choice = System.getProperty("fluxfsp.kernel", "");
    if (choice.equals("vector")) {
      current = vector().orElse(SCALAR);
    } else if (!choice.equals("scalar")) {
      Thread thread = new Thread(() -> vector().ifPresent(Kernels::race), "fsp-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void race(Kernel vector) {
    Sample sample = new Sample();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      boolean compiled = true;
      for (int loop = 0; loop < Sample.LOOPS; loop++) {
        compiled &= sample.nanos(vector, loop) < Sample.COMPILED_NANOS;
      }
      if (compiled) {
        current = vector;
        return;
      }
      if (round > BUSY_ROUNDS) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }

  /** A small call of each loop. */
  private static final class Sample {
    static final int LOOPS = 4;

    private static final int ENTRIES = 4;

    /** 25 ns an entry: compiled vector code takes under 10, and code that boxes over 50. */
    static final long COMPILED_NANOS = 25L * TRIAL_CALLS * TRIAL_BLOCKS * ENTRIES;

    private static final int ROWS = TRIAL_BLOCKS * Kernel.LANES;

    private final long[] entries = new long[TRIAL_BLOCKS * ENTRIES];
    private final double[] x = new double[ROWS];
    private final double[] y = new double[ROWS];
    private final double[] sums = new double[Kernel.LANES];

    Sample() {
      for (int at = ENTRIES - 1; at < entries.length; at += ENTRIES) {
        entries[at] = Kernel.LAST;
      }
    }

    long nanos(Kernel kernel, int loop) {
      long start = System.nanoTime();
      for (int call = 0; call < TRIAL_CALLS; call++) {
        // Short calls too: a path that the JIT has not seen would later undo the compilation.
        int to = call < 4 ? (call + 1) * Kernel.LANES : ROWS;
        switch (loop) {
          case 0 -> kernel.multiply(0, to, entries, x, x, 1, 1, x, 0, x, y);
          case 1 -> kernel.dot(0, to, x, y, sums, 0);
          case 2 -> kernel.mix(0, to, 1, x, 1, x, 1, y, y);
          default -> kernel.combine(0, to, 1, x, 1, x, 1, y, x, x, sums, 0);
        }
      }
      return System.nanoTime() - start;
    }
  }
}
