package org.fluxfsp.strategy;

/** The values given for a strategy's parameters. FluxFSP implements it, and may add methods. */
public interface Arguments {
  /** The value given for one of the factory's parameters, or its default. */
  <V> V get(Parameter<V> parameter);
}
