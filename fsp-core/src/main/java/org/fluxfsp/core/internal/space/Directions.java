package org.fluxfsp.core.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fluxfsp.core.internal.model.Kinetics;

/** The distinct moves of a network and their opposites. Direction d ^ 1 is the opposite of d. */
public final class Directions {
  /** The direction of a reaction that changes nothing. */
  public static final int STILL = -1;

  private final int[][] moves;
  private final int[] ofReaction;
  private final int[] moving;

  Directions(Kinetics kinetics) {
    List<int[]> found = new ArrayList<>();
    ofReaction = new int[kinetics.reactions()];
    int[] movers = new int[ofReaction.length];
    int count = 0;
    for (int k = 0; k < ofReaction.length; k++) {
      int[] change = kinetics.change(k);
      int[] opposite = new int[change.length];
      for (int s = 0; s < change.length; s++) {
        opposite[s] = -change[s];
      }
      if (Arrays.equals(change, opposite)) {
        ofReaction[k] = STILL;
        continue;
      }
      int direction = 0;
      while (direction < found.size() && !Arrays.equals(found.get(direction), change)) {
        direction++;
      }
      if (direction == found.size()) {
        found.add(change);
        found.add(opposite);
      }
      ofReaction[k] = direction;
      movers[count++] = k;
    }
    moves = found.toArray(new int[0][]);
    moving = Arrays.copyOf(movers, count);
  }

  public int count() {
    return moves.length;
  }

  /** The change of each species along a direction. */
  public int[] move(int direction) {
    return moves[direction];
  }

  /** The direction of each reaction, or {@link #STILL}. */
  public int[] ofReaction() {
    return ofReaction;
  }

  /** The reactions that change something. */
  public int[] moving() {
    return moving;
  }
}
