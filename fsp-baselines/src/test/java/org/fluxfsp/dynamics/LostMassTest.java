package org.fluxfsp.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fluxfsp.Problem;
import org.fluxfsp.Solution;
import org.fluxfsp.io.Models;
import org.fluxfsp.presets.Presets;
import org.fluxfsp.solver.Solver;
import org.junit.jupiter.api.Test;

/** The warning for moments that the lost mass decides, against means in closed form. */
class LostMassTest {
  private static final Solver SOLVER = Solver.of(Presets.auto());
  private static final String MUTANT = "=> X; 1e-8\nX => 2 X; X\nX = 0\n";
  private static final double MUTANT_MEAN = 1e-8 * Math.expm1(20);

  private static Problem problem(String model, double until) {
    return Problem.of(Models.parse(model)).until(until).samples(1);
  }

  /**
   * The computed mean is far off, and the warning names just that species, with about its true
   * order.
   */
  private static void assertWarns(Problem problem, String species, double mean) {
    Solution solution = SOLVER.solve(problem);
    assertThat(solution.last().mean(species)).isLessThan(0.9 * mean);
    assertThat(solution.warnings()).singleElement().asString().contains("of " + species + " may");
    Matcher estimate =
        Pattern.compile("and (\\S+) with a rough").matcher(solution.warnings().get(0));
    assertThat(estimate.find()).isTrue();
    assertThat(Double.parseDouble(estimate.group(1))).isBetween(mean / 30, mean * 30);
  }

  @Test
  void aRareMutantThatGrows() {
    assertWarns(problem(MUTANT, 20), "X", MUTANT_MEAN);
    assertWarns(problem(MUTANT, 20).samples(40).tolerance(1e-3), "X", MUTANT_MEAN);
  }

  @Test
  void theWarningOutlastsTheIntegratorsNoiseAtTheBoundary() {
    for (double until = 10; until <= 20; until += 0.125) {
      assertThat(SOLVER.solve(problem(MUTANT, until)).warnings()).as("at " + until).hasSize(1);
    }
  }

  @Test
  void aMutantThatMostlyDiesOut() {
    String model = "=> X; 1e-9\nX => 2 X; 5*X\nX => ; 4*X\nX = 0";
    assertWarns(problem(model, 18), "X", 1e-9 * Math.expm1(18));
  }

  @Test
  void aMutantBesideATailThatLosesFarMore() {
    for (double speed : new double[] {1, 1e6}) {
      String other = "=> Y; 20*k\nY => ; k*Y\nY = 20; k = " + speed;
      assertWarns(problem(MUTANT + other, 20).tolerance(1e-4), "X", MUTANT_MEAN);
    }
  }

  @Test
  void aRareSwitchThatStartsProduction() {
    String model = "A => B; 1e-8*A\nB => B + C; 1000*B\nA = 1; B = 0; C = 0";
    assertWarns(problem(model, 100).tolerance(1e-4), "C", 1e-8 * 1000 * 100 * 100 / 2);
  }

  @Test
  void growthThatVariesInTimeOrFollowsAnEvent() {
    String varying = "=> X; 1e-8\nX => 2 X; (1 + sin(20*time))*X\nX = 0";
    assertWarns(problem(varying, 20).tolerance(1e-3), "X", MUTANT_MEAN);
    String late = "=> X; 1e-9\nX => 2 X; k*X\nX = 0; k = 0\nat time >= 10: k = 2";
    assertWarns(problem(late, 19), "X", 1.05e-8 * Math.exp(18));
  }

  @Test
  void anOutbreakThatAnEventEndsIsJudgedAtTheEarlierSamples() {
    Problem ended = problem(MUTANT + "at time >= 20.5: X = 0", 21);
    assertThat(SOLVER.solve(ended).warnings()).isEmpty();
    assertThat(SOLVER.solve(ended.at(20, 21)).warnings())
        .singleElement()
        .asString()
        .contains("mean of X at time 20 ");
  }

  @Test
  void theWarningDoesNotDependOnTheSeedAndASmallerToleranceEndsIt() {
    Problem problem = problem("=> X; 1e-4\nX => 2 X; X\nX = 0", 6).tolerance(1e-3);
    List<String> warnings = SOLVER.solve(problem).warnings();
    assertThat(warnings).hasSize(1).isEqualTo(SOLVER.solve(problem.seed(7)).warnings());
    Solution finer = SOLVER.solve(problem.tolerance(1e-9));
    assertThat(finer.warnings()).isEmpty();
    assertThat(finer.last().mean("X") / (1e-4 * Math.expm1(6))).isBetween(0.99, 1.01);
  }

  @Test
  void ordinaryTailsGetNoWarningAtAnyTolerance() {
    List<Problem> problems =
        List.of(
            problem("X => ; X\nX = 3000", 3),
            problem("X => 2 X; X\nX = 1", 4),
            problem("X => 2 X; 5*X*(1 - X/200)\nX => ; X\nX = 5", 4),
            problem("=> G; 0.1*(1 - G)\nG => ; G\n=> M; 50*G\nM => ; M\nG = 0; M = 0", 20),
            problem("A => B; 1e6*A\nB => A; 1e6*B\nB => C; B\nA = 30; B = 0; C = 0", 2),
            problem("=> X; 50\nX = 0\nat X >= 40: X = 0", 10));
    for (Problem problem : problems) {
      for (double tolerance : new double[] {1e-2, 1e-6}) {
        assertThat(SOLVER.solve(problem.tolerance(tolerance)).warnings()).isEmpty();
      }
    }
  }
}
