package org.fluxfsp.presets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.fluxfsp.Distribution;
import org.fluxfsp.model.Reaction;
import org.fluxfsp.model.ReactionNetwork;

/**
 * A random network of up to three species whose counts stay under a cap, with its exact solution by
 * a dense matrix exponential. It shares no code with the solver.
 */
final class RandomNetwork {
  private record Channel(int[] consumed, int[] produced, double constant) {}

  private final int species;
  private final int cap;
  private final int[] initial;
  private final List<Channel> channels = new ArrayList<>();

  RandomNetwork(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    species = 1 + random.nextInt(3);
    cap = new int[] {40, 8, 3}[species - 1];
    initial = random.ints(species, 0, cap + 1).toArray();
    for (int left = 2 + random.nextInt(5); left > 0; left--) {
      int[] consumed = side(random);
      // Scaled by order, so that the rates themselves span four decades.
      double constant =
          Math.pow(10, random.nextDouble(-2, 2))
              / Math.pow(cap / 2.0, IntStream.of(consumed).sum());
      channels.add(new Channel(consumed, side(random), constant));
    }
  }

  private int[] side(SplittableRandom random) {
    int[] molecules = new int[species];
    random.ints(random.nextInt(3), 0, species).forEach(s -> molecules[s]++);
    return molecules;
  }

  ReactionNetwork network() {
    ReactionNetwork.Builder network = ReactionNetwork.builder();
    for (int s = 0; s < species; s++) {
      network.species("S" + s, initial[s]);
    }
    for (Channel channel : channels) {
      Reaction.Builder reaction = Reaction.named("r" + channels.indexOf(channel));
      for (int s = 0; s < species; s++) {
        if (channel.consumed[s] > 0) {
          reaction.consumes(channel.consumed[s], "S" + s);
        }
        if (channel.produced[s] > 0) {
          reaction.produces(channel.produced[s], "S" + s);
        }
      }
      network.reaction(
          reaction.rate(
              state ->
                  rate(
                      channel,
                      IntStream.range(0, species).map(s -> state.count("S" + s)).toArray())));
    }
    return network.build();
  }

  private double rate(Channel channel, int[] counts) {
    double rate = channel.constant;
    for (int s = 0; s < species; s++) {
      if (counts[s] < channel.consumed[s]
          || counts[s] - channel.consumed[s] + channel.produced[s] > cap) {
        return 0;
      }
      for (int taken = 0; taken < channel.consumed[s]; taken++) {
        rate *= counts[s] - taken;
      }
    }
    return rate;
  }

  /** The l1 distance from the exact distribution at the same time. */
  double errorOf(Distribution found) {
    SimpleMatrix difference =
        exponential(generator().scale(found.time())).getColumn(index(s -> initial[s]));
    for (int i = 0; i < found.size(); i++) {
      int state = i;
      int row = index(s -> found.count(state, s));
      difference.set(row, difference.get(row) - found.probability(state));
    }
    return Arrays.stream(difference.getDDRM().data).map(Math::abs).sum();
  }

  private int index(java.util.function.IntUnaryOperator count) {
    return IntStream.range(0, species).map(s -> count.applyAsInt(s) * stride(s)).sum();
  }

  private int stride(int s) {
    return (int) Math.pow(cap + 1, s);
  }

  private SimpleMatrix generator() {
    int size = stride(species);
    SimpleMatrix a = new SimpleMatrix(size, size);
    for (int i = 0; i < size; i++) {
      int from = i;
      int[] counts = IntStream.range(0, species).map(s -> from / stride(s) % (cap + 1)).toArray();
      for (Channel channel : channels) {
        double rate = rate(channel, counts);
        if (rate > 0) {
          int to = index(s -> counts[s] - channel.consumed[s] + channel.produced[s]);
          a.set(to, from, a.get(to, from) + rate);
          a.set(from, from, a.get(from, from) - rate);
        }
      }
    }
    return a;
  }

  /** Scaling and squaring, around a Taylor series. */
  private static SimpleMatrix exponential(SimpleMatrix a) {
    int squarings = Math.max(0, Math.getExponent(a.elementMaxAbs()) + 4);
    SimpleMatrix small = a.scale(Math.scalb(1.0, -squarings));
    SimpleMatrix identity = SimpleMatrix.identity(a.getNumRows());
    SimpleMatrix result = identity;
    for (int k = 13; k > 0; k--) {
      result = identity.plus(1.0 / k, small.mult(result));
    }
    for (int i = 0; i < squarings; i++) {
      result = result.mult(result);
    }
    return result;
  }
}
