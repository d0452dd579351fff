package org.fluxfsp.strategy;

/**
 * Computes exp(A dt) p. It is the one strategy whose word the error account takes, so the error it
 * reports must be true. An instance serves one solve on one thread, so it may keep workspaces.
 */
@FunctionalInterface
public interface ExpIntegrator {
  /** Replaces {@link Integration#vector()} by its image, and says how exact that is. */
  Propagation integrate(Integration task);
}
