package org.fluxfsp.core.internal.generator;

import java.util.Arrays;
import org.fluxfsp.core.internal.kernel.Kernel;
import org.fluxfsp.core.internal.kernel.Team;
import org.fluxfsp.core.internal.space.StateSpace;

/**
 * One chunk's entries off the diagonal, laid out for vectors. Rows come in blocks of eight. With
 * the states in line order, a reaction mostly reaches a block from eight consecutive states, so one
 * index serves eight rates. Entries that would fill a single lane go into a list instead.
 */
final class BlockRows {
  private static final int LANES = Kernel.LANES;

  private final int[] starts = new int[Team.CHUNK / LANES + 1];
  private final EdgeList strays = new EdgeList();
  private int[] sources = {};
  private double[] rates = {};
  private int entries;

  /** Collects the transitions into the states from {@code from} up to {@code to}. */
  void build(StateSpace space, int from, int to) {
    int[] moving = space.directions().moving();
    entries = 0;
    strays.size = 0;
    for (int row = from; row < to; row += LANES) {
      reserve(entries + LANES * moving.length);
      for (int reaction : moving) {
        gather(space, reaction, row, Math.min(LANES, to - row));
      }
      starts[(row - from) / LANES + 1] = entries;
    }
  }

  private void reserve(int needed) {
    if (sources.length < needed) {
      int capacity = Math.max(needed + needed / 3, 4 * starts.length);
      rates = Arrays.copyOf(rates, LANES * capacity);
      sources = Arrays.copyOf(sources, capacity);
    }
  }

  /** One entry for each run of lanes whose sources are consecutive. */
  private void gather(StateSpace space, int reaction, int row, int lanes) {
    int[] links = space.links();
    double[] all = space.rates();
    int degree = space.directions().count();
    int reactions = space.directions().ofReaction().length;
    int link = row * degree + (space.directions().ofReaction()[reaction] ^ 1);
    int base = 0;
    int filled = 0;
    int last = 0;
    for (int lane = 0; lane < lanes; lane++, link += degree) {
      int source = links[link];
      double rate = source < 0 ? 0 : all[source * reactions + reaction];
      if (rate == 0) {
        continue;
      }
      if (source < lane) { // the load would start before the vector does
        strays.add(row + lane, source, rate);
        continue;
      }
      if (filled == 0 || source - lane != base) {
        close(filled, row, base, last);
        for (int i = 0; i < LANES; i++) {
          rates[LANES * entries + i] = 0;
        }
        base = source - lane;
        filled = 0;
      }
      rates[LANES * entries + lane] = rate;
      last = lane;
      filled++;
    }
    close(filled, row, base, last);
  }

  private void close(int filled, int row, int base, int lane) {
    if (filled == 1) {
      strays.add(row + lane, base + lane, rates[LANES * entries + lane]);
    } else if (filled > 1) {
      sources[entries++] = base;
    }
  }

  /** y = shift x + scale A x + weight z on this chunk's rows. */
  void multiply(
      Kernel kernel,
      int from,
      int to,
      double[] exit,
      double shift,
      double scale,
      double[] x,
      double weight,
      double[] z,
      double[] y) {
    kernel.multiply(
        from, (to - from) / LANES, starts, sources, rates, exit, shift, scale, x, weight, z, y);
    strays.addProduct(scale, x, y);
  }
}
