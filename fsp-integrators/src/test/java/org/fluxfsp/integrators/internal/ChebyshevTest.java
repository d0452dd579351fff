package org.fluxfsp.integrators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.fluxfsp.strategy.Propagation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The series where probability drifts and circulates, so that its ellipse takes every height. */
class ChebyshevTest {
  private static final double ROUNDING = 1e-14;

  @Test
  void theBoundCoversTheErrorWhateverWasLearntBefore() {
    // One integrator for all, so that each chain meets the height that another has left.
    Chebyshev series = new Chebyshev();
    double worst = 0;
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      int n = 3 + random.nextInt(40);
      DenseChain chain = randomRing(random, n);
      double dt = Math.pow(10, 3.5 * random.nextDouble()) / chain.maxExitRate();
      double[] from = new double[n];
      from[random.nextInt(n)] = 1;
      double[] whole = chain.exact(from, dt);
      double leak = random.nextInt(4) == 0 ? whole[n] * random.nextDouble() : TestStep.NO_LIMIT;
      for (double tolerance = 1e-2; tolerance > 1e-15; tolerance /= 100) {
        double[] p = from.clone();
        Propagation step = series.integrate(new TestStep(chain, p, dt, tolerance, leak));
        double[] exact = step.dt() == dt ? whole : chain.exact(from, step.dt());
        double ratio = DenseChain.miss(p, step.outflow(), exact) / (step.error() + ROUNDING);
        assertThat(ratio).as("seed %d at %g", seed, tolerance).isLessThanOrEqualTo(1);
        assertThat(step.error()).isLessThanOrEqualTo(Math.max(tolerance, 1e-10));
        worst = Math.max(worst, ratio);
      }
    }
    assertThat(worst).isGreaterThan(0.3);
  }

  /** From diffusion to pure drift, at even rates or over decades, with a slow way out. */
  private static DenseChain randomRing(Random random, int n) {
    DenseChain chain = new DenseChain(n);
    double backwards = random.nextInt(4) == 0 ? 0 : random.nextDouble();
    double decades = random.nextBoolean() ? 0 : 6 * random.nextDouble();
    for (int state = 0; state < n; state++) {
      double rate = Math.pow(10, decades * random.nextDouble());
      chain.add(state, (state + 1) % n, rate);
      chain.add((state + 1) % n, state, backwards * rate);
    }
    chain.add(random.nextInt(n), n, Math.pow(10, -6 * random.nextDouble()));
    return chain;
  }

  @Test
  void aMildDriftTakesFarFewerProductsThanJumps() {
    int n = 40;
    DenseChain ring = new DenseChain(n);
    for (int state = 0; state < n; state++) {
      ring.add(state, (state + 1) % n, 0.6);
      ring.add((state + 1) % n, state, 0.4);
    }
    double[] p = new double[n];
    p[0] = 1;
    new Chebyshev().integrate(new TestStep(ring, p, 20_000, 1e-7, TestStep.NO_LIMIT));
    // The spectrum is an ellipse of half-height 0.2.
    assertThat(ring.products).isBetween(4_000, 9_000);
    assertThat(Arrays.stream(p).map(x -> Math.abs(x - 1.0 / n)).sum()).isLessThan(1e-7);
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "3, 0", "900, 0", "900, 0.5", "40000, 0.75", "40000, 1"})
  void theWeightsSumAScalarExponentialAndItsIntegral(double x, double q) {
    BesselWeights weights = new BesselWeights();
    weights.compute(x, q);
    double z = 1 - 2 / x;
    double term = 1;
    double next = (1 + q) * z / 2;
    double sum = 0;
    double integral = 0;
    for (int k = 0; k <= weights.last(); k++) {
      sum += weights.weight(k) * term;
      integral += weights.integral(k) * term;
      double later = (1 + q) * z * next - q * term;
      term = next;
      next = later;
    }
    assertThat(sum).isCloseTo(Math.exp(-2), within(1e-10));
    assertThat(integral / x).isCloseTo(-Math.expm1(-2) / 2, within(1e-10));
  }
}
