package org.fluxfsp.strategy;

import java.util.List;

/**
 * Gives a strategy a name and typed parameters, from which come {@code fsp list}, parsing,
 * validation and the record in a result. To register one, give a subclass a public constructor
 * without arguments, and list it in {@code META-INF/services/org.fluxfsp.strategy.StrategyFactory}.
 *
 * @param <T> {@link Expander}, {@link Pruner}, {@link Stepper} or {@link ExpIntegrator}
 */
public abstract class StrategyFactory<T> {
  private final Class<T> kind;
  private final String name;
  private final String summary;
  private final List<Parameter<?>> parameters;

  /**
   * Describes a strategy.
   *
   * @param name letters, digits and hyphens; unique within its kind
   * @param summary one line for {@code fsp list}
   */
  protected StrategyFactory(
      Class<T> kind, String name, String summary, Parameter<?>... parameters) {
    this.kind = kind;
    this.name = name;
    this.summary = summary;
    this.parameters = List.of(parameters);
  }

  /** A new strategy, for one solve. Each argument has been checked against its parameter. */
  public abstract T create(Arguments arguments);

  /** The interface that the strategy implements. */
  public final Class<T> kind() {
    return kind;
  }

  /** The name by which users choose it. */
  public final String name() {
    return name;
  }

  /** What it does, in one line. */
  public final String summary() {
    return summary;
  }

  /** What may follow the name, as {@code name:key=value,key=value}. */
  public final List<Parameter<?>> parameters() {
    return parameters;
  }
}
