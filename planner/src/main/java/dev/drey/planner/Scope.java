package dev.drey.planner;

import dev.drey.planner.expr.Variable;
import dev.drey.planner.physical.Operator;
import dev.drey.planner.physical.PhysicalPlan;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The subquery that is being planned.
 *
 * @param row numbers the outer rows, so that operators that see many rows can tell them apart
 * @param rows how many outer rows there are
 */
record Scope(Variable row, Set<Variable> imports, double rows) {
  /** What every row of the subquery holds. */
  List<Variable> variables() {
    return Stream.concat(Stream.of(row), imports.stream()).toList();
  }

  PhysicalPlan argument() {
    return PhysicalPlan.source(new Operator.Argument(variables()), rows);
  }
}
