package org.fluxfsp.core.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * George's automatic nested dissection. On a lattice the levels of a breadth-first search are
 * nearly flat cuts, so a short level near the middle makes a good separator.
 */
final class Dissection {
  private static final int LEAF = 12;

  private final Graph graph;
  private final Runnable checkpoint;
  private final List<Front> fronts = new ArrayList<>();
  private final int[] listedBy;
  private final boolean[] eliminated;
  private final int[] list;

  private Dissection(Graph graph, Runnable checkpoint) {
    this.graph = graph;
    this.checkpoint = checkpoint;
    listedBy = new int[graph.size];
    eliminated = new boolean[graph.size];
    list = new int[graph.size];
  }

  /** The fronts, each after its children. */
  static List<Front> of(Graph graph, Runnable checkpoint) {
    Dissection dissection = new Dissection(graph, checkpoint);
    graph.showAll();
    for (int state = 0; state < graph.size; state++) {
      if (!graph.hidden(state)) {
        dissection.dissect(state);
      }
    }
    return dissection.fronts;
  }

  /** Orders the component of a state, and returns its last front. */
  private Front dissect(int seed) {
    int count = graph.search(seed);
    if (count > 1000) {
      checkpoint.run();
    }
    if (count > LEAF) {
      graph.search(graph.queue[count - 1]);
    }
    int[] pivots =
        count <= LEAF || graph.levels < 3 ? Arrays.copyOf(graph.queue, count) : separator(count);
    for (int state : pivots) {
      graph.hide(state);
    }
    List<Front> children = new ArrayList<>(2);
    for (int state : pivots) {
      for (int e = graph.start[state]; e < graph.start[state + 1]; e++) {
        if (!graph.hidden(graph.neighbours[e])) {
          children.add(dissect(graph.neighbours[e]));
        }
      }
    }
    Front front = new Front(withBorder(pivots, children), pivots.length, children.size());
    fronts.add(front);
    return front;
  }

  /** Of the level with the best ratio of length to balance, the states that touch the next. */
  private int[] separator(int count) {
    int[] levelStart = graph.levelStart;
    int best = 1;
    double bestRatio = Double.POSITIVE_INFINITY;
    for (int level = 1; level < graph.levels - 1; level++) {
      double before = levelStart[level];
      double after = count - levelStart[level + 1];
      double ratio = (count - before - after) / (before * after);
      if (ratio < bestRatio) {
        bestRatio = ratio;
        best = level;
      }
    }
    int found = 0;
    for (int k = levelStart[best]; k < levelStart[best + 1]; k++) {
      int state = graph.queue[k];
      for (int e = graph.start[state]; e < graph.start[state + 1]; e++) {
        int j = graph.neighbours[e];
        if (!graph.hidden(j) && graph.place(j) >= levelStart[best + 1]) {
          list[found++] = state;
          break;
        }
      }
    }
    return Arrays.copyOf(list, found);
  }

  private int[] withBorder(int[] pivots, List<Front> children) {
    int count = 0;
    for (int state : pivots) {
      eliminated[state] = true;
      list[count++] = state;
    }
    for (Front child : children) {
      count = listNew(child.states(), child.pivots(), child.states().length, count);
    }
    for (int state : pivots) {
      count = listNew(graph.neighbours, graph.start[state], graph.start[state + 1], count);
    }
    return Arrays.copyOf(list, count);
  }

  private int listNew(int[] states, int from, int to, int listed) {
    int stamp = fronts.size() + 1;
    int count = listed;
    for (int k = from; k < to; k++) {
      int state = states[k];
      if (!eliminated[state] && listedBy[state] != stamp) {
        listedBy[state] = stamp;
        list[count++] = state;
      }
    }
    return count;
  }
}
