package org.fluxfsp.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fluxfsp.Distribution;
import org.fluxfsp.NegativeCounts;
import org.fluxfsp.Problem;
import org.fluxfsp.core.internal.kernel.WorkerPool;
import org.fluxfsp.core.internal.model.Kinetics;
import org.fluxfsp.model.Formula;
import org.fluxfsp.model.Reaction;
import org.fluxfsp.model.ReactionNetwork;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateSpaceTest {
  private static List<Integer> key(int[] counts) {
    return Arrays.stream(counts).boxed().toList();
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "2, 10", "4, 5", "6, 100000000", "30, 4"})
  void linksAndLookupsAgreeWithAPlainMapThroughEveryChange(int species, int scale) {
    for (int seed = 0; seed < 5; seed++) {
      RandomSpace random = new RandomSpace(seed, species, scale);
      for (int round = 0; round < 2; round++) {
        random.grow(700);
        random.thin();
        Map<List<Integer>, Double> before = checkedProbabilities(random);
        random.space.orderByLines(new WorkerPool(1));
        assertThat(checkedProbabilities(random)).isEqualTo(before);
      }
    }
  }

  private static Map<List<Integer>, Double> checkedProbabilities(RandomSpace random) {
    StateSpace space = random.space;
    Map<List<Integer>, Integer> slots = new HashMap<>();
    for (int slot = 0; slot < space.size(); slot++) {
      slots.put(key(random.counts(slot)), slot);
    }
    assertThat(slots).hasSize(space.size());
    int reactions = space.kinetics().reactions();
    double[] rates = new double[reactions];
    Map<List<Integer>, Double> probabilities = new HashMap<>();
    for (int slot = 0; slot < space.size(); slot++) {
      assertThat(space.find(random.counts(slot))).isEqualTo(slot);
      space.kinetics().rates(random.counts(slot), rates, 0);
      double[] stored = new double[reactions];
      for (int k = 0; k < reactions; k++) {
        stored[k] = space.rate(slot, k);
      }
      assertThat(stored).isEqualTo(rates);
      int[] found = new int[reactions];
      int[] expected = new int[reactions];
      for (int k = 0; k < reactions; k++) {
        if (rates[k] > 0) {
          found[k] = space.destination(slot, k);
          expected[k] = slots.getOrDefault(key(random.after(slot, k)), StateSpace.NONE);
        }
      }
      assertThat(found).isEqualTo(expected);
      probabilities.put(key(random.counts(slot)), space.probabilities()[slot]);
    }
    return probabilities;
  }

  @ParameterizedTest
  @CsvSource({"2, 10", "4, 5", "6, 100000000"})
  void readingInBulkAgreesWithReadingOneByOne(int species, int scale) {
    for (int seed = 0; seed < 5; seed++) {
      RandomSpace random = new RandomSpace(seed, species, scale);
      random.grow(1500);
      ActiveStates active = new ActiveStates(random.space, random.limits);
      boolean[] dropped = new boolean[active.size()];
      dropped[active.size() / 2] = true;
      active.drop(dropped);
      Distribution columns = Snapshots.distribution(random.space, 0, 0, true);
      int[] counts = new int[species];
      double[] rates = new double[active.reactions()];
      int[] neighbours = new int[rates.length];
      for (int row = 0; row < columns.size(); row++) {
        int inRow = row;
        int[] listed = IntStream.range(0, species).map(s -> columns.count(inRow, s)).toArray();
        int state = active.find(listed);
        assertThat(active.probability(state)).isEqualTo(columns.probability(row));
        active.counts(state, counts);
        assertThat(counts).isEqualTo(listed);
        active.transitions(state, rates, neighbours);
        IntStream reactions = IntStream.range(0, rates.length);
        assertThat(reactions.map(k -> active.neighbour(state, k)).toArray()).isEqualTo(neighbours);
        reactions = IntStream.range(0, rates.length);
        assertThat(reactions.mapToDouble(k -> active.rate(state, k)).toArray()).isEqualTo(rates);
      }
    }
  }

  @Test
  void aRateIsNotTakenFromAStateThatDiffersInWhatItReads() {
    // A lambda hides what it reads, a conserved species is not stored, and a rate can be blocked.
    ReactionNetwork network =
        ReactionNetwork.builder()
            .species("On", 0)
            .species("Off", 3)
            .species("X", 0)
            .species("Y", 0)
            .reaction(Reaction.named("on").consumes("Off").produces("On").massAction(1))
            .reaction(Reaction.named("off").consumes("On").produces("Off").massAction(2))
            .reaction(Reaction.named("make").produces("X").rate(state -> 1 + state.count("Y")))
            .reaction(Reaction.named("turn").consumes("X").produces("Y").rate(Formula.number(5)))
            .build();
    Problem problem = Problem.of(network).until(1).negativeCounts(NegativeCounts.BLOCK);
    RandomSpace random = new RandomSpace(0, problem);
    random.grow(500);
    assertThat(checkedProbabilities(random)).hasSizeGreaterThan(500);
  }

  @Test
  void aConservedSpeciesIsNotStoredButComputed() {
    ReactionNetwork dimers =
        ReactionNetwork.builder()
            .species("M", 10)
            .species("D", 3)
            .reaction(Reaction.named("bind").consumes(2, "M").produces("D").massAction(1))
            .reaction(Reaction.named("part").consumes("D").produces(2, "M").massAction(1))
            .build();
    Kinetics kinetics = Kinetics.of(Problem.of(dimers).until(1));
    Conservation laws = new Conservation(kinetics, kinetics.initial());
    assertThat(laws.free()).hasSize(1);
    int[] counts = {4, 6};
    counts[1 - laws.free()[0]] = -1;
    laws.complete(counts);
    assertThat(counts).containsExactly(4, 6);
  }
}
