package org.fluxfsp.core.internal.linear;

/** The reverse Cuthill-McKee order, whose levels also tell how wide and how long the set is. */
final class BandOrder {
  /** The state at each position, and the position of each state. */
  int[] order = {};

  int[] position = {};

  /** The farthest that an entry lies from the diagonal. */
  int bandwidth;

  int widestLevel;
  int mostLevels;

  void find(Graph graph) {
    int size = graph.size;
    order = Room.atLeast(order, size);
    position = Room.atLeast(position, size);
    widestLevel = 1;
    mostLevels = 1;
    int next = size;
    for (int seed = 0; seed < size; seed++) {
      if (graph.hidden(seed)) {
        continue;
      }
      int count = graph.searchFromFarEnd(seed);
      mostLevels = Math.max(mostLevels, graph.levels);
      for (int level = 0; level < graph.levels; level++) {
        widestLevel = Math.max(widestLevel, graph.levelStart[level + 1] - graph.levelStart[level]);
      }
      for (int k = 0; k < count; k++) {
        int state = graph.queue[k];
        order[--next] = state;
        position[state] = next;
        graph.hide(state);
      }
    }
    graph.showAll();
    int widest = 0;
    for (int i = 0; i < size; i++) {
      for (int e = graph.start[i]; e < graph.start[i + 1]; e++) {
        widest = Math.max(widest, position[i] - position[graph.neighbours[e]]);
      }
    }
    bandwidth = widest;
  }
}
