package org.fluxfsp.strategy;

/** How the generator is built. Both give the same matrix. Bind one in a configuration. */
public enum Assembly {
  /** Each state's transitions are followed to their destinations, and kept from step to step. */
  FORWARD,
  /** For comparison: at each step every state looks up its predecessors and their propensities. */
  BACKWARD
}
