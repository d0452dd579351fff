package org.fluxfsp.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.fluxfsp.InputException;
import org.fluxfsp.Problem;
import org.fluxfsp.Status;
import org.fluxfsp.presets.Integrators;
import org.fluxfsp.presets.Presets;
import org.fluxfsp.presets.Pruners;
import org.fluxfsp.solver.Solver;
import org.fluxfsp.strategy.Pruner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
  private static final Problem PROBLEM = Immigration.problem();

  private static Problem withRate(Problem problem, double k) {
    return problem.network(problem.network().with("k", k));
  }

  /** The default preset, with something done whenever a solve creates its pruner. */
  private static Module atEachSolve(Runnable action) {
    return Modules.override(Presets.auto())
        .with(
            binder ->
                binder
                    .bind(Pruner.class)
                    .toProvider(
                        () -> {
                          AtomicBoolean first = new AtomicBoolean(true);
                          return step -> {
                            if (first.getAndSet(false)) {
                              action.run();
                            }
                          };
                        }));
  }

  @Test
  void spellsOutEveryCombinationAndThenTheSingleRuns() {
    Study study =
        Study.builder(PROBLEM)
            .vary("integrator", List.of(Integrators.krylov(), Integrators.uniformization()))
            .vary("tol", List.of(1e-3, 1e-6), Problem::tolerance)
            .add("alone", Presets.flux())
            .build();

    assertThat(study.names())
        .hasSize(5)
        .endsWith("uniformization tol=0.001", "uniformization tol=1e-6", "alone");
    StudyRun run = study.run().run("uniformization tol=1e-6");
    assertThat(run.varied()).isEqualTo(Map.of("integrator", "uniformization", "tol", "1e-6"));
    assertThat(run.errorBound()).isLessThanOrEqualTo(1e-6);
    assertThat(run.l1Error()).isNaN();
  }

  @Test
  void eachModelIsMeasuredAgainstItsOwnTruth() {
    Module lossy = Modules.override(Presets.flux()).with(Pruners.quantile(0.01));
    StudyResult result =
        Study.builder(PROBLEM)
            .base(lossy)
            .vary("k", List.of(2.0, 9.0), StudyTest::withRate)
            .reference(1e-11)
            .build()
            .run();

    for (StudyRun run : result.runs()) {
      double k = Double.parseDouble(run.varied().get("k"));
      double exact = Immigration.error(Solver.of(lossy).solve(withRate(PROBLEM, k)).last(), k);
      assertThat(exact).isGreaterThan(1e-4);
      assertThat(run.l1Error()).isCloseTo(exact, within(1e-10));
    }
    assertThat(result.runs()).hasSize(2);
  }

  @Test
  void runsThatFailOrStopGetTheirRowsAndNoError() {
    Module broken =
        atEachSolve(
            () -> {
              throw new NoClassDefFoundError("Missing");
            });
    StudyResult result =
        Study.builder(PROBLEM)
            .add("broken", broken)
            .add("small", Presets.auto(), problem -> problem.maxStates(3))
            .add("sound", Presets.auto())
            .reference(1e-10)
            .build()
            .run();

    assertThat(result.complete()).isTrue();
    assertThat(result.run("broken").status()).isEmpty();
    assertThat(result.run("broken").messages()).singleElement().asString().contains("Missing");
    assertThat(result.run("small").status()).contains(Status.STATE_LIMIT);
    assertThat(result.run("small").l1Error()).isNaN();
    assertThat(result.run("sound").l1Error()).isLessThan(1e-6);
    assertThat(result.run("sound").mean("X")).isCloseTo(2, within(1e-4));
    assertThat(String.join("\n", result.warnings()))
        .contains("'broken'", "'small'")
        .doesNotContain("'sound'");
  }

  @Test
  void warmsUpAndRepeats() {
    AtomicInteger solves = new AtomicInteger();
    Study.builder(PROBLEM).base(atEachSolve(solves::incrementAndGet)).timing(2, 3).build().run();

    assertThat(solves).hasValue(5);
  }

  @Test
  void parallelRunsOverlapAndTheirTimingsAreCalledSpoilt() {
    CyclicBarrier both = new CyclicBarrier(2);
    Module meeting =
        atEachSolve(
            () -> {
              try {
                both.await(30, TimeUnit.SECONDS);
              } catch (Exception alone) {
                throw new IllegalStateException(alone);
              }
            });
    StudyResult result =
        Study.builder(PROBLEM)
            .add("a", meeting)
            .add("b", meeting)
            .parallel(2)
            .timing(1, 1)
            .build()
            .run();

    assertThat(result.runs())
        .extracting(StudyRun::status)
        .containsOnly(Optional.of(Status.COMPLETE));
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("spoilt by solving in parallel"));
  }

  @Test
  void aRunThatIsCrowdedOutOfMemoryIsSolvedAgainAlone() {
    AtomicInteger solves = new AtomicInteger();
    Module crowded =
        atEachSolve(
            () -> {
              if (solves.incrementAndGet() == 1) {
                throw new OutOfMemoryError();
              }
            });
    StudyResult result =
        Study.builder(PROBLEM).add("a", crowded).add("b", Presets.auto()).parallel(2).build().run();

    assertThat(solves).hasValue(2);
    assertThat(result.run("a").status()).contains(Status.COMPLETE);
  }

  @Test
  void anInterruptKeepsTheFinishedRuns(@TempDir Path folder) throws Exception {
    Thread caller = Thread.currentThread();
    Study study =
        Study.builder(PROBLEM)
            .add("first", Presets.auto())
            .add("endless", atEachSolve(caller::interrupt), problem -> problem.until(1e9))
            .add("never", Presets.auto())
            .build();

    StudyResult result = study.run(folder);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.complete()).isFalse();
    assertThat(Immigration.rows(folder.resolve("results.csv")))
        .extracting(row -> row.get("name"))
        .containsExactly("first");
  }

  @Test
  void resumesOnlyUnderTheSameRevisionAndProblem(@TempDir Path folder) {
    Function<Study.Builder, Integer> solved =
        builder -> {
          Witness witness = new Witness();
          builder.build().run(folder, witness);
          return witness.solved.size();
        };

    assertThat(solved.apply(Study.builder(PROBLEM))).isOne();
    assertThat(solved.apply(Study.builder(PROBLEM))).isOne();
    assertThat(solved.apply(Study.builder(PROBLEM).revision("a"))).isOne();
    assertThat(solved.apply(Study.builder(Immigration.problem()).revision("a"))).isZero();
    assertThat(solved.apply(Study.builder(PROBLEM).revision("b"))).isOne();
    assertThat(solved.apply(Study.builder(withRate(PROBLEM, 3)).revision("a"))).isOne();
  }

  @Test
  void refusesABadStudyWhenItIsBuilt() {
    List<Long> seeds = java.util.stream.LongStream.range(0, 101).boxed().toList();

    assertThatThrownBy(
            () ->
                Study.builder(PROBLEM)
                    .vary("a", seeds, Problem::seed)
                    .vary("b", seeds, Problem::seed)
                    .build())
        .hasMessageContaining("10201 runs");
    assertThatThrownBy(
            () -> Study.builder(PROBLEM).add("x", Presets.auto()).add("x", Presets.flux()).build())
        .hasMessageContaining("named 'x'");
    assertThatThrownBy(() -> Study.builder(PROBLEM).add("half", Pruners.none()).build())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("half");
  }
}
