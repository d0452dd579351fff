package org.fluxfsp.core.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.fluxfsp.core.internal.Limits;
import org.fluxfsp.strategy.ActiveSet;
import org.fluxfsp.strategy.Expansion;

/**
 * The active set, as strategies see it. A pruned state stays in its slot, dormant, until the next
 * assembly. Expansion often asks for it again at once, and then the generator and its factorisation
 * are unchanged.
 */
public final class ActiveStates implements ActiveSet {
  private static final int ADDS_BETWEEN_CHECKS = 4096;

  /** The slots whose rates are read at once. */
  private static final int SURVEY_CHUNK = 1024;

  private final StateSpace space;
  private final Limits limits;
  private final StatesByCounts byCounts;
  private final int reactions;
  private int[] slotOf = {};

  /** At slot + 1, so that no slot maps to no state: the state's number, or NONE if dormant. */
  private int[] numberOf = {NONE};

  /** By slot, up to {@link #surveyed}: whether it was on the boundary when the set was surveyed. */
  private byte[] wasOnBoundary = {};

  private final double[] chunkRates = new double[SURVEY_CHUNK];
  private int surveyed;
  private int sizeAtSurvey;
  private long ratesAtSurvey = NONE;
  private int size;
  private int adds;

  /** A view of all the states of the space. */
  public ActiveStates(StateSpace space, Limits limits) {
    this.space = space;
    this.limits = limits;
    byCounts = new StatesByCounts(space);
    reactions = space.kinetics().reactions();
    reset();
  }

  /** Makes every stored state active, numbered by its slot. */
  public void reset() {
    size = space.size();
    ratesAtSurvey = NONE;
    makeRoom();
    for (int slot = 0; slot < size; slot++) {
      slotOf[slot] = slot;
      numberOf[slot + 1] = slot;
    }
  }

  private void makeRoom() {
    int capacity = space.probabilities().length;
    if (slotOf.length < capacity) {
      numberOf = Arrays.copyOf(numberOf, capacity + 1);
      slotOf = Arrays.copyOf(slotOf, capacity);
    }
  }

  /** Removes the dormant states from the space, and numbers the rest by their slots. */
  public void settle() {
    for (int slot = space.size() - 1; space.size() > size; slot--) {
      if (numberOf[slot + 1] == NONE) {
        space.remove(slot);
      }
    }
    reset();
  }

  /**
   * Lets the marked slots of a settled set fall dormant, clears the marks and returns their mass.
   */
  public double drop(boolean[] marked) {
    double[] probabilities = space.probabilities();
    double dropped = 0;
    int kept = 0;
    for (int slot = 0; slot < size; slot++) {
      if (marked[slot]) {
        marked[slot] = false;
        dropped += probabilities[slot];
        probabilities[slot] = 0;
        numberOf[slot + 1] = NONE;
      } else {
        numberOf[slot + 1] = kept;
        slotOf[kept++] = slot;
      }
    }
    size = kept;
    ratesAtSurvey = NONE;
    return dropped;
  }

  /** As {@link Expansion#add}. */
  public int add(int state, int reaction) {
    if (++adds % ADDS_BETWEEN_CHECKS == 0) {
      limits.check();
    }
    if (!(rate(state, reaction) > 0)) {
      return NONE;
    }
    int slot = space.destination(slotOf[state], reaction);
    int number = numberOf[slot + 1];
    return number != NONE ? number : activate(slot, state, reaction);
  }

  private int activate(int dormant, int source, int reaction) {
    limits.checkStates(size + 1);
    int slot = dormant;
    if (slot == StateSpace.NONE) {
      slot = space.addDestination(slotOf[source], reaction);
      makeRoom();
    }
    slotOf[size] = slot;
    numberOf[slot + 1] = size;
    return size++;
  }

  /** As {@link Expansion#addState}. */
  public int addState(int[] state) {
    if (++adds % ADDS_BETWEEN_CHECKS == 0) {
      limits.check();
    }
    int slot = byCounts.find(state);
    if (numberOf[slot + 1] != NONE) {
      return numberOf[slot + 1];
    }
    if (slot == StateSpace.NONE) {
      if (!admits(state)) {
        throw byCounts.refusal(state);
      }
      limits.checkStates(size + 1);
      slot = space.add(state);
      makeRoom();
    }
    return activate(slot, NONE, NONE);
  }

  @Override
  public int find(int[] state) {
    return numberOf[byCounts.find(state) + 1];
  }

  @Override
  public boolean admits(int[] state) {
    return byCounts.admits(state);
  }

  @Override
  public double rateAt(int[] state, int reaction) {
    return StatesByCounts.rateAt(space.kinetics(), state, Objects.checkIndex(reaction, reactions));
  }

  private int slot(int state) {
    return slotOf[Objects.checkIndex(state, size)];
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public List<String> species() {
    return space.kinetics().species();
  }

  @Override
  public int reactions() {
    return reactions;
  }

  @Override
  public int change(int reaction, int species) {
    int direction = space.directions().ofReaction()[reaction];
    return direction == Directions.STILL ? 0 : space.directions().move(direction)[species];
  }

  @Override
  public int count(int state, int species) {
    return space.countsOf(slot(state))[species];
  }

  @Override
  public void counts(int state, int[] counts) {
    int[] decoded = space.countsOf(slot(state));
    System.arraycopy(decoded, 0, counts, 0, decoded.length);
  }

  @Override
  public double probability(int state) {
    return space.probabilities()[slot(state)];
  }

  @Override
  public double rate(int state, int reaction) {
    return space.rate(slot(state), Objects.checkIndex(reaction, reactions));
  }

  @Override
  public double exitRate(int state) {
    return space.exitRates()[slot(state)];
  }

  @Override
  public int neighbour(int state, int reaction) {
    return rate(state, reaction) > 0
        ? numberOf[space.destination(slotOf[state], reaction) + 1]
        : NONE;
  }

  @Override
  public void transitions(int state, double[] rates, int[] neighbours) {
    int slot = slot(state);
    space.rateStore().rates(slot, rates);
    int[] directions = space.directions().ofReaction();
    int[] numbers = numberOf;
    boolean byLinks = !space.hasRedirects();
    for (int k = 0; k < directions.length; k++) {
      int to = StateSpace.NONE;
      if (rates[k] > 0) {
        to =
            byLinks && directions[k] >= 0
                ? space.link(slot, directions[k])
                : space.destination(slot, k);
      }
      neighbours[k] = numbers[to + 1];
    }
  }

  @Override
  public boolean isOnBoundary(int state) {
    int slot = slot(state);
    if (ratesAtSurvey != space.ratesVersion()) {
      survey();
    }
    // Adding states takes others off the boundary, and puts none on it.
    if (slot < surveyed && (wasOnBoundary[slot] == 0 || size == sizeAtSurvey)) {
      return wasOnBoundary[slot] != 0;
    }
    for (int k = 0; k < reactions; k++) {
      if (space.rate(slot, k) > 0 && numberOf[space.destination(slot, k) + 1] == NONE) {
        return true;
      }
    }
    return false;
  }

  /** Finds the boundary column by column, several times faster than state by state. */
  private void survey() {
    ratesAtSurvey = space.ratesVersion();
    sizeAtSurvey = size;
    surveyed = space.hasRedirects() ? 0 : space.size();
    if (wasOnBoundary.length < surveyed) {
      wasOnBoundary = new byte[slotOf.length];
    }
    Arrays.fill(wasOnBoundary, 0, surveyed, (byte) 0);
    for (int from = 0; from < surveyed; from += SURVEY_CHUNK) {
      int to = Math.min(surveyed, from + SURVEY_CHUNK);
      for (int k : space.directions().moving()) {
        space.rateStore().readReaction(k, from, to, chunkRates);
        mark(space.links(space.directions().ofReaction()[k]), from, to);
      }
    }
  }

  /** Without a branch: on a ragged set each would be a coin toss. */
  private void mark(int[] links, int from, int to) {
    int[] numbers = numberOf;
    byte[] marks = wasOnBoundary;
    double[] rates = chunkRates;
    for (int slot = from; slot < to; slot++) {
      long fires = -(Double.doubleToRawLongBits(rates[slot - from]) & Long.MAX_VALUE);
      marks[slot] |= (byte) ((fires & numbers[links[slot] + 1]) >>> 63);
    }
  }
}
