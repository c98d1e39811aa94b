package dev.drey.planner.physical;

import dev.drey.planner.expr.Variable;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * How a query is run: a tree of operators with every choice made.
 *
 * @param variables what the rows hold, if anything later asks for it
 * @param rows the estimated number of rows
 */
public record PhysicalPlan(
    Operator operator, List<PhysicalPlan> inputs, Set<Variable> variables, double rows) {

  public static PhysicalPlan source(Operator.Source source, double rows) {
    return new PhysicalPlan(source, List.of(), new TreeSet<>(source.declares()), rows);
  }

  /** This plan with one more operator on top. */
  public PhysicalPlan then(Operator next, double nextRows) {
    return combine(next, List.of(this), nextRows);
  }

  public static PhysicalPlan combine(Operator operator, List<PhysicalPlan> inputs, double rows) {
    Set<Variable> variables = new TreeSet<>(operator.declares());
    if (operator instanceof Operator.Nested nested && nested.result() != null) {
      variables.addAll(inputs.get(0).variables);
    } else if (operator instanceof Operator.CountBranch) {
      variables.addAll(inputs.get(0).variables);
    } else if (!(operator instanceof Operator.Aggregate
        || operator instanceof Operator.Union
        || operator instanceof Operator.Combine)) {
      inputs.forEach(input -> variables.addAll(input.variables));
    }
    return new PhysicalPlan(operator, inputs, variables, rows);
  }

  /** The first input, whose rows an operator works on. */
  public PhysicalPlan input() {
    return inputs.get(0);
  }

  /** The operator at which the chain of in-task operators that ends here begins. */
  public PhysicalPlan chainStart() {
    PhysicalPlan start = this;
    while (start.operator.isChained()) {
      start = start.input();
    }
    return start;
  }
}
