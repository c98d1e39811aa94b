package dev.drey.planner.rule;

import static java.util.Objects.requireNonNull;

import dev.drey.planner.expr.Aggregation;
import dev.drey.planner.expr.Assignment;
import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.expr.Variables;
import dev.drey.planner.logical.LogicalPlan.Aggregate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds distinct values by grouping, which spills, instead of in a set per group, which does not.
 *
 * <pre>
 * Aggregate(by k: count(DISTINCT x), count(*))
 *   becomes   Aggregate(by k: count(x), sum(n)) over Aggregate(by k, x: n := count(*))
 * </pre>
 */
public final class SplitDistinct {
  private static final Map<String, String> SECOND_LEVEL =
      Map.of(
          "count", "sum", "sum", "sum", "min", "min", "max", "max", Aggregation.FIRST_PLACE, "min");

  private SplitDistinct() {}

  /** The one argument of all distinct aggregates, if there is one and the others can be split. */
  public static Optional<Expr> distinctArgument(Aggregate aggregate) {
    Set<List<Expr>> arguments = new HashSet<>();
    for (Aggregation each : aggregate.aggregations()) {
      if (each.distinct() && each.order().isEmpty() && each.arguments().size() == 1) {
        arguments.add(each.arguments());
      } else if (each.distinct() || !SECOND_LEVEL.containsKey(each.function())) {
        return Optional.empty();
      }
    }
    return arguments.size() == 1
        ? Optional.of(arguments.iterator().next().get(0))
        : Optional.empty();
  }

  /** Splits an aggregation whose {@link #distinctArgument} is {@code argument}. */
  public static Aggregate apply(Aggregate aggregate, Expr argument, Variables variables) {
    Variable value =
        variables.hidden(
            "distinct",
            argument instanceof Variable variable ? variable.kind() : Variable.Kind.VALUE);
    List<Assignment> innerKeys = new ArrayList<>(aggregate.keys());
    innerKeys.add(new Assignment(value, argument));
    List<Aggregation> inner = new ArrayList<>();
    List<Aggregation> outer = new ArrayList<>();
    for (Aggregation each : aggregate.aggregations()) {
      if (each.distinct()) {
        outer.add(Aggregation.of(each.result(), each.function(), value));
      } else {
        Variable part = variables.hidden("part", Variable.Kind.VALUE);
        inner.add(new Aggregation(part, each.function(), false, each.arguments(), each.order()));
        outer.add(
            Aggregation.of(each.result(), requireNonNull(SECOND_LEVEL.get(each.function())), part));
      }
    }
    List<Assignment> outerKeys =
        aggregate.keys().stream().map(key -> Assignment.keep(key.variable())).toList();
    return new Aggregate(new Aggregate(aggregate.input(), innerKeys, inner), outerKeys, outer);
  }
}
