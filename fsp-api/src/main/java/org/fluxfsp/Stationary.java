package org.fluxfsp;

/**
 * The long-run distribution from the initial condition. FluxFSP implements this interface, and
 * later releases may add methods.
 */
public interface Stationary extends Result {
  /** The distribution, whose time is infinite and whose error bound is an estimate. */
  Distribution distribution();
}
