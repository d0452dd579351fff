package org.fluxfsp.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;

class TeamTest {
  private static final int MOST = 60 * Team.CHUNK;

  @Test
  void everyStateIsWorkedOnOnceInJobsOfAnySize() {
    Random random = new Random(1);
    int[] visits = new int[MOST];
    int[] expected = new int[MOST];
    try (Team team = new Team(4)) {
      for (int job = 0; job < 300; job++) {
        int count = random.nextInt(MOST);
        team.run(count, (chunk, from, to) -> visit(visits, from, to));
        visit(expected, 0, count);
      }
    }
    assertThat(visits).isEqualTo(expected);
  }

  private static void visit(int[] visits, int from, int to) {
    for (int state = from; state < to; state++) {
      visits[state]++;
    }
  }

  @Test
  void aFailureInAnyChunkReachesTheCallerAndTheTeamGoesOn() {
    int[] visits = new int[MOST];
    try (Team team = new Team(4)) {
      Team.Job failing =
          (chunk, from, to) -> {
            if (to == MOST) {
              throw new IllegalStateException("the last chunk");
            }
          };
      assertThatThrownBy(() -> team.run(MOST, failing)).hasMessage("the last chunk");
      team.run(MOST, (chunk, from, to) -> visit(visits, from, to));
    }
    assertThat(visits).containsOnly(1);
  }
}
