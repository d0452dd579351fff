package org.fluxfsp.core.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job over fixed chunks of states, on several threads when there are many. Jobs last
 * microseconds, too short for an executor's hand-over, so idle workers spin a while before they
 * park. Each thread starts on its own range, which stays in its cache, and then helps the others.
 */
public final class WorkerPool implements AutoCloseable {
  /** The states in a chunk. Sums go chunk by chunk, so results do not depend on the threads. */
  public static final int CHUNK = 2048;

  private static final int MIN_SHARED_CHUNKS = 8;
  private static final int CHUNKS_PER_THREAD = 4;
  private static final long SPIN_NANOS = 100_000;

  /** Unused cursors between two others, which keep those on different cache lines. */
  private static final int STRIDE = 6;

  /**
   * Work on the states from {@code from} up to {@code to}, which are chunk number {@code chunk}.
   */
  public interface Job {
    void run(int chunk, int from, int to);
  }

  private final int threads;

  /** An atomic array would go through method handles, which a short solve waits long for. */
  private final AtomicLong[] cursors;

  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicInteger parked = new AtomicInteger();
  private final List<Thread> workers = new ArrayList<>();
  private Job job = (chunk, from, to) -> {};
  private int states;
  private volatile int ranges;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

  /** A pool of at most this many threads, the caller included. None starts until it is needed. */
  public WorkerPool(int threads) {
    this.threads = Math.min(threads, Runtime.getRuntime().availableProcessors());
    cursors = new AtomicLong[STRIDE * this.threads];
    for (int i = 0; i < cursors.length; i++) {
      cursors[i] = new AtomicLong();
    }
  }

  /** The chunks that cover this many states. */
  public static int chunks(int states) {
    return (states + CHUNK - 1) / CHUNK;
  }

  /** Runs the job on every chunk of this many states, and returns when all are done. */
  public void run(int count, Job work) {
    int chunks = chunks(count);
    if (threads > 1 && chunks >= MIN_SHARED_CHUNKS) {
      share(count, work, Math.min(threads, chunks / CHUNKS_PER_THREAD));
    } else {
      runAlone(count, work);
    }
  }

  /** Runs the job on every chunk, on the calling thread. */
  public static void runAlone(int count, Job work) {
    for (int chunk = 0; chunk < chunks(count); chunk++) {
      work.run(chunk, chunk * CHUNK, Math.min(count, (chunk + 1) * CHUNK));
    }
  }

  private void share(int count, Job work, int parts) {
    while (workers.size() < parts - 1) {
      startWorker();
    }
    long chunks = chunks(count);
    job = work;
    states = count;
    ranges = parts;
    unfinished.set((int) chunks);
    for (int part = 0; part < parts; part++) {
      cursors[STRIDE * part].set((chunks * part / parts) << 32 | (chunks * (part + 1) / parts));
    }
    if (parked.get() > 0) {
      wakeWorkers();
    }
    drain(0);
    for (int spins = 0; unfinished.get() > 0; spins++) {
      pause(spins);
    }
    Throwable thrown = failure;
    failure = null;
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void startWorker() {
    Thread worker = new Worker(workers.size() + 1);
    workers.add(worker);
    worker.start();
  }

  private void wakeWorkers() {
    for (Thread worker : workers) {
      LockSupport.unpark(worker);
    }
  }

  /** A class, since a lambda that is not in the launcher's archive takes milliseconds to link. */
  private final class Worker extends Thread {
    private final int number;

    Worker(int number) {
      super("fsp-worker-" + number);
      this.number = number;
      setDaemon(true);
    }

    @Override
    public void run() {
      serve(number);
    }
  }

  /** Yields now and then, in case the thread that is waited for has no processor. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static void pause(int spins) {
    if (spins % 256 == 255) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }

  /** Claims chunks until none is left: its own from the front, the others' from the back. */
  private boolean drain(int own) {
    int done = 0;
    int parts = ranges;
    for (int offset = 0; offset < parts; offset++) {
      AtomicLong cursor = cursors[STRIDE * ((own + offset) % parts)];
      for (long range = cursor.get(); (int) (range >>> 32) < (int) range; range = cursor.get()) {
        if (cursor.compareAndSet(range, offset == 0 ? range + (1L << 32) : range - 1)) {
          // The job is read after the claim: the caller cannot move on while a chunk is open.
          runChunk(offset == 0 ? (int) (range >>> 32) : (int) range - 1);
          done++;
        }
      }
    }
    if (done > 0) {
      unfinished.addAndGet(-done);
    }
    return done > 0;
  }

  private void runChunk(int chunk) {
    try {
      job.run(chunk, chunk * CHUNK, Math.min(states, (chunk + 1) * CHUNK));
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    }
  }

  private void serve(int number) {
    long idleSince = System.nanoTime();
    for (int spins = 0; !closed; spins++) {
      if (drain(number)) {
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        pause(spins);
      } else {
        // A wake-up missed here costs only this worker's help with one job.
        parked.incrementAndGet();
        LockSupport.park(this);
        parked.decrementAndGet();
        idleSince = System.nanoTime();
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    wakeWorkers();
  }
}
