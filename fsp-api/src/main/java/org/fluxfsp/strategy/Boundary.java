package org.fluxfsp.strategy;

/** What happens to transitions that leave the active set. Bind one in a configuration. */
public enum Boundary {
  /** What leaves is lost, so every probability is a lower bound. */
  ABSORBING,
  /** Transitions that leave are left out, and the distribution is renormalised after pruning. */
  REFLECTING
}
