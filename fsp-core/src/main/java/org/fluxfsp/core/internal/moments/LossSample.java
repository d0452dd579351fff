package org.fluxfsp.core.internal.moments;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.fluxfsp.core.internal.space.Directions;
import org.fluxfsp.core.internal.space.StateSpace;

/**
 * A weighted sample of where and when a run lost probability, by outflow and by pruning. Only some
 * steps are surveyed, and each stands for those since the last.
 */
public final class LossSample {
  /** A step is surveyed when the loss has doubled, or when this share of the run has passed. */
  private static final double TIME_SHARE = 1.0 / 16;

  /** Surveys read at most this share of the states of all steps: about 1% of a run's time. */
  private static final double SURVEYED_SHARE = 0.2;

  /** And this many more, so that a small run has all its steps surveyed. */
  private static final double FREE_STATES = 2000;

  /** An edge with this share of the outflux so far is worth clearing of the integrator's noise. */
  private static final double LARGE_EDGE = 0.01;

  /** The states along a reaction over which that noise, which oscillates, averages out. */
  private static final int SMOOTHED = 8;

  /** Not the problem's seed, on which a projection's warnings should not depend. */
  static final long SEED = 1;

  final List<LostState> states = new ArrayList<>();
  private final StateSpace space;
  private final double span;
  private final int[] mode;
  private final int[] counts;
  private final int[] target;
  private final LossReservoir reservoir;
  private double statesInAll;
  private double statesSurveyed;
  private double sampledOutflow;
  private double sampledPruning;
  private double surveyTime;
  private boolean surveying;

  /** In the latest survey, with the noise taken out of its large edges. */
  private double outflux;

  /** An empty sample for a run between these times. */
  public LossSample(StateSpace space, double start, double end) {
    this.space = space;
    span = end - start;
    surveyTime = start;
    mode = new int[space.kinetics().species().size()];
    counts = new int[mode.length];
    target = new int[mode.length];
    reservoir = new LossReservoir(mode, new SplittableRandom(SEED));
  }

  /** The rates that the run's steps have held: a measure of its work. */
  double runWork() {
    return statesInAll * space.kinetics().reactions();
  }

  /**
   * Takes in a step that has been accepted and not yet pruned.
   *
   * @param integrated by slot, the integrator's result, with any entries below 0
   * @param stepOutflow what left the set in this step
   * @param outflow what has left it in all steps
   * @param pruned what has been pruned in all steps
   */
  public void afterStep(
      double time,
      double dt,
      double[] integrated,
      double stepOutflow,
      double outflow,
      double pruned) {
    statesInAll += space.size();
    boolean doubled =
        outflow + pruned > 0 && outflow + pruned >= 2 * (sampledOutflow + sampledPruning);
    surveying =
        (doubled || time - surveyTime >= TIME_SHARE * span)
            && statesSurveyed <= FREE_STATES + SURVEYED_SHARE * statesInAll;
    if (!surveying) {
      return;
    }
    statesSurveyed += space.size();
    surveyTime = time;
    space.counts(likeliest(), mode);
    outflux = 0;
    for (int reaction = 0; reaction < space.kinetics().reactions(); reaction++) {
      offerEdges(reaction, integrated);
    }
    if (reservoir.total() > 0) {
      // A steady outflux has leaked all through the step, a steeply rising one only at its end.
      double age = outflux > 0 ? Math.min(dt, 2 * stepOutflow / outflux) : dt;
      reservoir.moveTo(states, outflow - sampledOutflow, time, age);
      sampledOutflow = outflow;
    }
  }

  private int likeliest() {
    double[] p = space.probabilities();
    int best = 0;
    for (int slot = space.size() - 1; slot > 0; slot--) {
      best = p[slot] > p[best] ? slot : best;
    }
    return best;
  }

  private void offerEdges(int reaction, double[] integrated) {
    int direction = space.directions().ofReaction()[reaction];
    if (space.hasRedirects()) {
      for (int slot = space.size() - 1; slot >= 0; slot--) {
        if (space.destination(slot, reaction) == StateSpace.NONE) {
          offerEdge(slot, reaction, integrated);
        }
      }
    } else if (direction != Directions.STILL) {
      int[] links = space.links(direction);
      for (int slot = space.size() - 1; slot >= 0; slot--) {
        if (links[slot] == StateSpace.NONE) {
          offerEdge(slot, reaction, integrated);
        }
      }
    }
  }

  private void offerEdge(int slot, int reaction, double[] integrated) {
    // Noise may have taken the one state that leaks below 0.
    double flux = Math.abs(integrated[slot]) * space.rate(slot, reaction);
    if (flux < Double.MIN_NORMAL) {
      return;
    }
    space.counts(slot, counts);
    if (space.isRedirected(slot, reaction)) {
      space.kinetics().fire(counts, reaction, target);
    } else {
      int[] change = space.kinetics().change(reaction);
      for (int s = 0; s < counts.length; s++) {
        target[s] = counts[s] + change[s];
      }
    }
    reservoir.offer(target, flux);
    outflux +=
        flux < LARGE_EDGE * outflux ? flux : Math.min(flux, meanFlux(slot, reaction, integrated));
  }

  /** A reaction's mean flux in a state and in those that lead up to it. */
  private double meanFlux(int last, int reaction, double[] integrated) {
    int direction = space.directions().ofReaction()[reaction];
    double sum = 0;
    int count = 0;
    for (int slot = last; slot != StateSpace.NONE && count < SMOOTHED; count++) {
      sum += integrated[slot] * space.rate(slot, reaction);
      slot = direction == Directions.STILL ? StateSpace.NONE : space.link(slot, direction ^ 1);
    }
    return sum / count;
  }

  /**
   * Takes in the slots that are about to be pruned after that step.
   *
   * @param prunedBefore what has been pruned in all earlier steps
   */
  public void beforePruning(boolean[] marked, double prunedBefore) {
    if (!surveying) {
      return;
    }
    double[] p = space.probabilities();
    for (int slot = space.size() - 1; slot >= 0; slot--) {
      if (marked[slot] && p[slot] > 0) {
        space.counts(slot, counts);
        reservoir.offer(counts, p[slot]);
      }
    }
    if (reservoir.total() > 0) {
      double pruned = prunedBefore + reservoir.total();
      reservoir.moveTo(states, pruned - sampledPruning, surveyTime, 0);
      sampledPruning = pruned;
    }
  }
}
