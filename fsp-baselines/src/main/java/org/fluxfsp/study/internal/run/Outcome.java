package org.fluxfsp.study.internal.run;

import java.util.List;
import java.util.Map;
import org.fluxfsp.io.internal.report.RunCurves;
import org.jspecify.annotations.Nullable;

/**
 * What comes of a task.
 *
 * @param curves for the report, if they were ordered and the run gave a solution
 * @param distributions of a reference, as {@link PackedDistributions}; empty for any other run
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Outcome(RunRecord run, @Nullable RunCurves curves, byte[] distributions) {
  /** The outcome of a run that gave no solution. */
  public static Outcome failed(
      String name, Map<String, String> settings, Machine machine, String why) {
    RunRecord run =
        new RunRecord(
            name,
            settings,
            Map.of(),
            RunRecord.FAILED,
            List.of(why),
            false,
            0,
            0,
            0,
            new RunRecord.Clock(List.of(), Double.NaN, machine),
            Double.NaN,
            List.of(),
            List.of());
    return new Outcome(run, null, new byte[0]);
  }

  /** This outcome without its bulk, which a store keeps. */
  Outcome light() {
    return new Outcome(run, curves, new byte[0]);
  }
}
