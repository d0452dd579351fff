package org.fluxfsp.core.internal.linear;

/** A matrix M that is near shift I - A, and cheap to solve with. */
interface Preconditioner {
  void prepare(double shift);

  /** x = M^-1 y, and image = (shift I - A) x. */
  void apply(double[] y, double[] x, double[] image);
}
