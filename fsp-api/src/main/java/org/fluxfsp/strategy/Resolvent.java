package org.fluxfsp.strategy;

/**
 * Solves (I - gamma A) x = b: by a band or sparse factorisation, or iteratively where that would
 * fill in too much. The factorisation is kept for as long as the generator and gamma stay the same.
 * FluxFSP implements this interface, and later releases may add methods.
 */
public interface Resolvent {
  /** The gamma that is factorised now, and so costs nothing more; NaN if there is none. */
  double gamma();

  /** The estimated cost of preparing for a new gamma, in products with the generator. */
  double factorCost(double gamma);

  /** The estimated cost of one {@link #solve}, in products with the generator. */
  double solveCost(double gamma);

  /**
   * Writes the solution to x, which must not be b.
   *
   * @param tolerance the l1 residual at which an iterative solve may stop
   * @return at least the l1 error of x, rounding aside: 0 after a direct solve
   */
  double solve(double gamma, double[] b, double[] x, double tolerance);
}
