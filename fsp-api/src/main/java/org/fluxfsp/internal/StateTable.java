package org.fluxfsp.internal;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.fluxfsp.Distribution;
import org.fluxfsp.InputException;
import org.fluxfsp.Marginal;
import org.fluxfsp.model.Formula;
import org.fluxfsp.model.State;

/** A {@link Distribution} held as one column of counts for each species. States are distinct. */
public final class StateTable implements Distribution {
  private final Scope scope;
  private final int[][] columns;
  private final double[] probabilities;
  private final double time;
  private final double errorBound;
  private final boolean certified;
  private final double mass;

  /** Takes the arrays over. */
  public StateTable(
      Scope scope,
      int[][] columns,
      double[] probabilities,
      double time,
      double errorBound,
      boolean certified) {
    this.scope = scope;
    this.columns = columns;
    this.probabilities = probabilities;
    this.time = time;
    this.errorBound = errorBound;
    this.certified = certified;
    mass = Sums.of(probabilities, probabilities.length);
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public double errorBound() {
    return errorBound;
  }

  @Override
  public boolean certified() {
    return certified;
  }

  @Override
  public List<String> species() {
    return scope.species();
  }

  @Override
  public List<String> quantities() {
    return scope.quantities();
  }

  @Override
  public int size() {
    return probabilities.length;
  }

  @Override
  public int count(int state, int species) {
    return columns[species][state];
  }

  @Override
  public double probability(int state) {
    return probabilities[state];
  }

  @Override
  public double probability(Formula condition) {
    Row row = new Row();
    condition
        .symbols()
        .forEach(row::value); // an unknown name is an error even in a branch not taken
    return sumWhere(row, state -> row.evaluate(condition) != 0);
  }

  @Override
  public double probability(Predicate<State> condition) {
    return sumWhere(new Row(), condition);
  }

  private double sumWhere(Row row, Predicate<State> condition) {
    double sum = 0;
    for (row.state = 0; row.state < size(); row.state++) {
      sum += condition.test(row) ? probabilities[row.state] : 0;
    }
    return sum;
  }

  @Override
  public double mass() {
    return mass;
  }

  @Override
  public double mean(String quantity) {
    return mean(values(quantity));
  }

  /** Taken about the first value, so that the mean of a constant is exact. */
  private double mean(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += probabilities[i] == 0 ? 0 : probabilities[i] * (values[i] - values[0]);
    }
    return values[0] + sum / mass;
  }

  @Override
  public double sd(String quantity) {
    return Math.sqrt(covariance(quantity, quantity));
  }

  @Override
  public double covariance(String first, String second) {
    double[] x = values(first);
    double[] y = first.equals(second) ? x : values(second);
    double meanX = mean(x);
    double meanY = first.equals(second) ? meanX : mean(y);
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += probabilities[i] == 0 ? 0 : probabilities[i] * (x[i] - meanX) * (y[i] - meanY);
    }
    return sum / mass;
  }

  private double[] values(String quantity) {
    double[] values = new double[size()];
    int place = species().indexOf(quantity);
    if (place >= 0) {
      int[] column = columns[place];
      for (int i = 0; i < values.length; i++) {
        values[i] = column[i];
      }
      return values;
    }
    Row row = new Row();
    for (row.state = 0; row.state < values.length; row.state++) {
      values[row.state] = row.value(quantity);
    }
    return values;
  }

  @Override
  public Marginal marginal(String species) {
    return Projection.marginal(columns[Moments.place(species, species())], probabilities);
  }

  @Override
  public Distribution joint(String... species) {
    List<String> names = List.of(species);
    if (Set.copyOf(names).size() < names.size()) {
      throw new InputException("A joint marginal needs distinct species, not " + names + ".");
    }
    Projection joint = new Projection(names.size());
    joint.addAll(this, names, 1);
    return joint.toTable(Scope.of(names), time, errorBound, certified);
  }

  @Override
  public double distanceTo(Distribution other) {
    if (!Set.copyOf(species()).equals(Set.copyOf(other.species()))) {
      throw new InputException(
          "Distributions over " + species() + " and " + other.species() + " cannot be compared.");
    }
    Projection difference = new Projection(columns.length);
    difference.addAll(this, species(), 1);
    difference.addAll(other, species(), -1);
    return difference.norm1();
  }

  private final class Row extends Scope.Cursor {
    int state;

    Row() {
      super(scope);
    }

    @Override
    protected int countAt(int species) {
      return columns[species][state];
    }

    @Override
    public double time() {
      return time;
    }
  }
}
