package org.fluxfsp.io.internal.report;

import java.util.List;
import org.fluxfsp.Marginal;
import org.fluxfsp.Sample;

/**
 * Writes binned marginals, by time and then by species. A bin holds the sum of its probabilities.
 */
final class Histograms {
  private static final int VALUES = 150_000;
  private static final int TIMES = 101;
  private static final int MOST_BINS = 400;

  /** Times are dropped before a species gets fewer bins than this. */
  private static final int FEWEST_BINS = 80;

  private Histograms() {}

  static void write(Json json, List<Sample> samples, List<String> species) {
    int each = VALUES / Math.max(1, species.size());
    List<Sample> shown = Thinning.evenly(samples, Math.min(TIMES, each / FEWEST_BINS));
    int most = Math.min(MOST_BINS, each / Math.max(1, shown.size()));
    json.array();
    for (Sample sample : shown) {
      json.object().number("time", sample.time()).key("species").array();
      for (String name : species) {
        write(json, sample.marginal(name), most);
      }
      json.end().end();
    }
    json.end();
  }

  private static void write(Json json, Marginal marginal, int most) {
    int[] counts = marginal.counts();
    double[] probabilities = marginal.probabilities();
    Bins bins = CountRange.of(counts).bins(most);
    double[] sums = new double[bins.size()];
    for (int i = 0; i < counts.length; i++) {
      sums[bins.of(counts[i])] += probabilities[i];
    }
    bins.write(json.array());
    json.floats(sums).end();
  }
}
