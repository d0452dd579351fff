package org.fluxfsp.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.fluxfsp.InputException;
import org.fluxfsp.NegativeCounts;
import org.fluxfsp.core.internal.formula.Enclosure;
import org.fluxfsp.core.internal.formula.Guard;
import org.fluxfsp.core.internal.formula.Law;
import org.fluxfsp.core.internal.formula.Node;
import org.fluxfsp.core.internal.formula.Smoothness;
import org.fluxfsp.internal.shared.Scope;
import org.fluxfsp.model.Formula;
import org.fluxfsp.model.Reaction;
import org.jspecify.annotations.Nullable;

/** The reactions' rates in the current segment of time, checked as they are computed. */
final class Propensities {
  private static final double[] ONE_TIME = {};

  private final SymbolTable symbols;
  private final List<Reaction> reactions;
  private final boolean block;
  private final int[][] changes;

  /** For each reaction, the species that it uses up, each followed by how many. */
  private final int[][] needs;

  private final Formula[] formulas;
  private final Law[] laws;
  private final boolean[] isLambda;
  private final List<Node> timeFactors = new ArrayList<>();
  private double[] parameters = {};
  private @Nullable View view;
  private double segmentStart;
  private boolean varies;
  private boolean lambdaVaries;
  private boolean mixesTimeAndState;

  /** The times over which each rate is at its largest; empty if rates are those of one time. */
  private double[] peakTimes = ONE_TIME;

  Propensities(SymbolTable symbols, NegativeCounts policy) {
    this.symbols = symbols;
    reactions = symbols.network.reactions();
    block = policy == NegativeCounts.BLOCK;
    changes = new int[reactions.size()][symbols.species.size()];
    needs = new int[reactions.size()][];
    formulas = new Formula[reactions.size()];
    laws = new Law[reactions.size()];
    isLambda = new boolean[reactions.size()];
    for (int r = 0; r < laws.length; r++) {
      Reaction reaction = reactions.get(r);
      addSide(changes[r], reaction.reactants(), -1);
      addSide(changes[r], reaction.products(), 1);
      needs[r] = needs(changes[r]);
      isLambda[r] = reaction.lambda().isPresent();
      formulas[r] = symbols.network.resolve(reaction.formula().orElse(Formula.number(0)));
    }
  }

  private void addSide(int[] change, Map<String, Integer> side, int sign) {
    for (Map.Entry<String, Integer> part : side.entrySet()) {
      if (!symbols.network.isFixed(part.getKey())) {
        change[symbols.place(part.getKey())] += sign * part.getValue();
      }
    }
  }

  private static int[] needs(int[] change) {
    int[] pairs = new int[2 * change.length];
    int size = 0;
    for (int s = 0; s < change.length; s++) {
      if (change[s] < 0) {
        pairs[size++] = s;
        pairs[size++] = -change[s];
      }
    }
    return Arrays.copyOf(pairs, size);
  }

  /** Compiles the rates for the segment that starts at this time, and returns its guards. */
  List<Guard> enter(double start, double[] values) {
    Compiler compiler = new Compiler(symbols, values, start, false);
    boolean changed = !Arrays.equals(values, parameters);
    parameters = values;
    segmentStart = start;
    view = null;
    varies = false;
    mixesTimeAndState = false;
    timeFactors.clear();
    for (int r = 0; r < laws.length; r++) {
      if (changed || laws[r] == null || formulas[r].dependsOnTime()) {
        laws[r] = new Law(compiler.compile(formulas[r], owner(r)));
      }
      lambdaVaries |= reactions.get(r).lambdaVariesInTime();
      varies |= lambdaVaries || laws[r].varies();
      mixesTimeAndState |= laws[r].mixesTimeAndState();
      if (laws[r].timeFactor().timed) {
        timeFactors.add(laws[r].timeFactor());
      }
    }
    if (lambdaVaries) {
      // A lambda cannot be looked into, but the rules that it may read can.
      for (String rule : symbols.network.rules().keySet()) {
        Node node = compiler.compile(symbols.network.resolve(Formula.symbol(rule)), "rule " + rule);
        if (!node.readsState()) {
          timeFactors.add(node);
        }
      }
    }
    setTime(start);
    return compiler.guards();
  }

  private String owner(int reaction) {
    return "reaction ".concat(reactions.get(reaction).name());
  }

  int size() {
    return laws.length;
  }

  int[] change(int reaction) {
    return changes[reaction];
  }

  boolean varies() {
    return varies;
  }

  boolean varies(int reaction) {
    return laws[reaction].varies() || reactions.get(reaction).lambdaVariesInTime();
  }

  boolean blocks() {
    return block;
  }

  Law law(int reaction) {
    return laws[reaction];
  }

  BitSet reads(int reaction) {
    BitSet read = new BitSet();
    read.set(0, isLambda[reaction] ? symbols.species.size() : 0);
    laws[reaction].propensity().markSpecies(read);
    for (int i = 0; i < needs[reaction].length; i += 2) {
      read.set(needs[reaction][i]);
    }
    return read;
  }

  double segmentStart() {
    return segmentStart;
  }

  boolean mixesTimeAndState() {
    return mixesTimeAndState;
  }

  void setTime(double now) {
    peakTimes = ONE_TIME;
    for (Law law : laws) {
      law.setTime(now);
    }
  }

  void setPeak(double from, double to) {
    double inset = (to - from) / 64;
    peakTimes = new double[] {from + inset, (from + to) / 2, to - inset};
    for (Law law : laws) {
      law.setPeak(peakTimes);
    }
  }

  double resolvedUntil(double from, double to) {
    double end = to;
    for (Node factor : timeFactors) {
      end = Smoothness.resolvedUntil(factor, from, end);
    }
    return end;
  }

  double resolvedUntil(int[] counts, double from, double to) {
    double end = to;
    Compiler compiler = new Compiler(symbols, parameters, from, false).inState(counts);
    for (int r = 0; r < laws.length; r++) {
      if (laws[r].mixesTimeAndState()) {
        end = Smoothness.resolvedUntil(compiler.compile(formulas[r], owner(r)), from, end);
      }
    }
    for (Guard guard : compiler.guards()) {
      end = Math.min(end, guard.firstChange(from, end - Guard.resolution(end)));
    }
    return end;
  }

  double ceiling(int[] counts, double from, double to) {
    if (lambdaVaries) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (int r = 0; r < laws.length; r++) {
      if (laws[r].mixesTimeAndState()) {
        Compiler compiler = new Compiler(symbols, parameters, from, false).inState(counts);
        sum += Enclosure.ceiling(compiler.compile(formulas[r], owner(r)), from, to);
      } else {
        sum += laws[r].varies() ? laws[r].ceiling(counts, from, to) : rate(counts, r);
      }
    }
    return sum;
  }

  boolean lambdaVaries() {
    return lambdaVaries;
  }

  double rate(int[] counts, int reaction) {
    if (peakTimes.length == 0 || !(isLambda[reaction] || laws[reaction].mixesTimeAndState())) {
      return checked(counts, reaction);
    }
    double peak = 0;
    for (double time : peakTimes) {
      laws[reaction].setTime(time);
      peak = Math.max(peak, checked(counts, reaction));
    }
    return peak;
  }

  private double checked(int[] counts, int reaction) {
    double rate = isLambda[reaction] ? call(counts, reaction) : laws[reaction].at(counts);
    if (rate == 0) {
      return 0;
    }
    int lacking = lacking(counts, reaction);
    return lacking < 0 && rate > 0 && rate <= Double.MAX_VALUE
        ? rate
        : excuse(counts, reaction, rate, lacking);
  }

  /** A species of which the state has too few for the reaction; -1 if there is none. */
  int lacking(int[] counts, int reaction) {
    int[] pairs = needs[reaction];
    for (int i = 0; i < pairs.length; i += 2) {
      if (counts[pairs[i]] < pairs[i + 1]) {
        return pairs[i];
      }
    }
    return -1;
  }

  /** Returns 0 for a rate that may be taken as 0, and throws for any other. */
  private double excuse(int[] counts, int reaction, double rate, int lacking) {
    if ((block && lacking >= 0) || (!(rate > 0) && isRoundingAtSwitch(counts, reaction))) {
      return 0;
    }
    boolean timed =
        formulas[reaction].dependsOnTime() || reactions.get(reaction).lambdaVariesInTime();
    RateFault fault =
        new RateFault(
            symbols, reactions.get(reaction), counts, timed ? laws[reaction].time() : Double.NaN);
    throw rate > 0 && rate <= Double.MAX_VALUE
        ? fault.belowZero(rate, lacking)
        : fault.badRate(rate, lacking >= 0);
  }

  /** A branch such as sin(time), taken while it is positive, may end a rounding error below 0. */
  private boolean isRoundingAtSwitch(int[] counts, int reaction) {
    Law law = laws[reaction];
    double time = law.time();
    boolean valid = false;
    for (int side = -2; side <= 2 && law.varies(); side += 4) {
      law.setTime(time + side * Guard.resolution(time));
      valid |= law.at(counts) >= 0;
    }
    law.setTime(time);
    return valid;
  }

  private double call(int[] counts, int reaction) {
    if (view == null) {
      view = new View(symbols.scope(parameters));
    }
    view.counts = counts;
    view.reaction = reaction;
    return reactions.get(reaction).lambda().orElseThrow().applyAsDouble(view);
  }

  /** The state as a lambda sees it. */
  private final class View extends Scope.Cursor {
    int[] counts = {};
    int reaction;

    View(Scope scope) {
      super(scope);
    }

    @Override
    protected int countAt(int species) {
      return counts[species];
    }

    @Override
    public double time() {
      if (!reactions.get(reaction).lambdaVariesInTime()) {
        throw new InputException(
            "The rate of "
                + owner(reaction)
                + " reads the time, directly or through a rule. Declare it with timeVaryingRate.");
      }
      return laws[reaction].time();
    }
  }
}
