package org.fluxfsp.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.fluxfsp.Distribution;
import org.fluxfsp.Sample;
import org.fluxfsp.Solution;

/** Finds the whole distributions of a solution. */
final class KeptDistributions {
  private KeptDistributions() {}

  /** Those that the samples kept, in order of time; the last is always there. */
  static List<Distribution> of(Solution solution) {
    List<Distribution> kept = new ArrayList<>();
    for (Sample sample : solution.samples()) {
      if (sample.time() < solution.last().time() && sample.distribution().isPresent()) {
        kept.add(sample.distribution().get());
      }
    }
    kept.add(solution.last());
    return kept;
  }
}
