package org.fluxfsp.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.fluxfsp.strategy.Arguments;
import org.fluxfsp.strategy.Parameter;
import org.fluxfsp.strategy.Pruner;
import org.fluxfsp.strategy.StrategyFactory;

/**
 * A plug-in pruner that drops nothing. Where {@code FSP_GATE} names a folder, a run leaves a file
 * named TICKET-PID there, and a ticket above 0 waits until the folder has a file named {@code
 * open}. That lets the cluster test stop a worker while it surely holds a run.
 */
public final class GatePlugin extends StrategyFactory<Pruner> {
  private static final Parameter<Integer> TICKET =
      Parameter.integer("ticket", 0, 0, 100, "waits for the gate if above 0");

  public GatePlugin() {
    super(Pruner.class, "gate", "Keeps every state, once the gate is open", TICKET);
  }

  @Override
  public Pruner create(Arguments arguments) {
    String gate = System.getenv("FSP_GATE");
    AtomicBoolean first = new AtomicBoolean(gate != null);
    return step -> {
      if (first.getAndSet(false)) {
        pass(Path.of(gate), arguments.get(TICKET));
      }
    };
  }

  private static void pass(Path gate, int ticket) {
    try {
      Files.writeString(gate.resolve(ticket + "-" + ProcessHandle.current().pid()), "");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    while (ticket > 0 && Files.exists(gate) && !Files.exists(gate.resolve("open"))) {
      LockSupport.parkNanos(50_000_000);
    }
  }
}
