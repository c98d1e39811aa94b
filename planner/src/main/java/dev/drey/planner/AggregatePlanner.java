package dev.drey.planner;

import dev.drey.planner.expr.Aggregation;
import dev.drey.planner.expr.Assignment;
import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Exprs;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.logical.LogicalPlan.Aggregate;
import dev.drey.planner.logical.Plans;
import dev.drey.planner.physical.Operator;
import dev.drey.planner.physical.PhysicalPlan;
import dev.drey.planner.rule.DropDistinct;
import dev.drey.planner.rule.SplitDistinct;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans aggregation and {@code DISTINCT}. In a subquery, each outer row has groups of its own. */
final class AggregatePlanner {
  /** What a member of a distinct set takes, with the copies that growing and merging it make. */
  private static final double BYTES_PER_ID = 24;

  private static final double BYTES_PER_VALUE = 200;

  /** With more groups than this, merging them in parallel repays the sorting. */
  private static final double MOST_HASHED_GROUPS = 100_000;

  /** By how much an estimate of rows may be too low before memory runs out. */
  private static final double MARGIN = 8;

  private final PlanningContext context;
  private final ClausePlanner clauses;
  private final @Nullable Scope scope;

  AggregatePlanner(PlanningContext context, ClausePlanner clauses, @Nullable Scope scope) {
    this.context = context;
    this.clauses = clauses;
    this.scope = scope;
  }

  PhysicalPlan plan(Aggregate written, Demand demand) {
    Aggregate aggregate =
        new Aggregate(
            written.input(),
            written.keys(),
            written.aggregations().stream()
                .filter(each -> demand.contains(each.result()))
                .toList());
    boolean countsDuplicates =
        !aggregate.aggregations().stream().allMatch(Aggregation::ignoresDuplicates);
    PhysicalPlan input =
        clauses.plan(
            aggregate.input(),
            new Demand(Set.of(), countsDuplicates).plus(Plans.expressions(aggregate)));
    Optional<Expr> distinct =
        SplitDistinct.distinctArgument(aggregate).filter(argument -> !fitsInSets(argument));
    if (distinct.isEmpty() || !context.allows(Optimization.TWO_LEVEL_DISTINCT)) {
      return group(aggregate, input);
    }
    Aggregate outer = SplitDistinct.apply(aggregate, distinct.get(), context.variables());
    return group(outer, group((Aggregate) outer.input(), input));
  }

  /** The values in the graph bound a set; the estimated rows are not trusted to. */
  private boolean fitsInSets(Expr argument) {
    double bytes =
        context.estimator().distinctValues(argument)
            * (argument instanceof Variable ? BYTES_PER_ID : BYTES_PER_VALUE);
    return bytes <= context.settings().cacheBytes();
  }

  private PhysicalPlan group(Aggregate aggregate, PhysicalPlan input) {
    Set<Expr> values = aggregate.keys().stream().map(Assignment::value).collect(Collectors.toSet());
    boolean redundant =
        scope == null
            && aggregate.aggregations().isEmpty()
            && !values.isEmpty()
            && DropDistinct.isUniqueOn(input, values);
    double mostGroups = 1;
    for (Assignment key : aggregate.keys()) {
      Expr value = definition(key.value(), input);
      mostGroups *= context.estimator().distinctValues(value);
      if (key.variable().isId()
          && value instanceof Variable element
          && element.kind() == key.variable().kind()) {
        context.estimator().locate(key.variable(), context.estimator().tablesOf(element));
      }
    }
    if (redundant && context.allows(Optimization.REDUNDANT_DISTINCT)) {
      List<Assignment> computed =
          aggregate.keys().stream().filter(key -> !key.variable().equals(key.value())).toList();
      return computed.isEmpty() ? input : input.then(new Operator.Project(computed), input.rows());
    }
    if (scope == null) {
      boolean inMemory =
          values.isEmpty()
              || (mostGroups <= MOST_HASHED_GROUPS && statesFit(aggregate, mostGroups, input));
      return input.then(
          new Operator.Aggregate(
              aggregate.keys(),
              aggregate.aggregations(),
              inMemory,
              groupsByElements(values, input)),
          values.isEmpty() ? 1 : Math.min(mostGroups, input.rows()));
    }
    if (aggregate.keys().isEmpty()) {
      return oneRowForEachOuterRow(aggregate.aggregations(), input, scope);
    }
    Set<Assignment> keys = new LinkedHashSet<>(outerKeys(scope));
    keys.addAll(aggregate.keys());
    return input.then(
        new Operator.Aggregate(List.copyOf(keys), aggregate.aggregations()),
        Math.min(mostGroups * Math.max(1, scope.rows()), input.rows()));
  }

  /** Whether the keys are computed from so few vertices or edges that many rows share each. */
  private boolean groupsByElements(Set<Expr> keys, PhysicalPlan input) {
    double elements =
        Exprs.freeVariables(keys).stream()
            .mapToDouble(context.estimator()::distinctValues)
            .reduce(1, (a, b) -> a * b);
    return context.allows(Optimization.LATE_GROUPING_KEYS)
        && !keys.stream().allMatch(Variable.class::isInstance)
        && keys.stream().noneMatch(Exprs::isVolatile)
        && elements <= Math.min(MOST_HASHED_GROUPS, input.rows() / MARGIN);
  }

  /**
   * Whether all groups' states fit in memory together. Sets of ids must do so with a wide margin.
   */
  private boolean statesFit(Aggregate aggregate, double groups, PhysicalPlan input) {
    double bytes = groups * BYTES_PER_VALUE;
    for (Aggregation each : aggregate.aggregations()) {
      if (each.distinct()
          && each.function().equals("count")
          && each.arguments().get(0) instanceof Variable element
          && element.isId()) {
        bytes +=
            Math.min(groups * context.estimator().distinctValues(element), MARGIN * input.rows())
                * BYTES_PER_ID;
      } else if (each.distinct()
          || each.function().equals("collect")
          || each.function().startsWith("percentile")) {
        return false;
      }
    }
    return bytes <= context.settings().cacheBytes();
  }

  /**
   * Looks through the projection that made a variable, to the property whose statistics are known.
   */
  private static Expr definition(Expr expr, PhysicalPlan input) {
    if (input.operator() instanceof Operator.Project project) {
      return project.assignments().stream()
          .filter(each -> each.variable().equals(expr))
          .map(Assignment::value)
          .findFirst()
          .orElse(expr);
    }
    return expr;
  }

  /**
   * Adds a row of nulls, which aggregates skip, for every outer row, so that none is left without a
   * group.
   */
  private PhysicalPlan oneRowForEachOuterRow(
      List<Aggregation> aggregations, PhysicalPlan input, Scope outer) {
    List<Assignment> columns = new ArrayList<>();
    UnaryOperator<Expr> asColumn =
        expr -> {
          Variable column =
              context
                  .variables()
                  .hidden(
                      "argument",
                      expr instanceof Variable variable ? variable.kind() : Variable.Kind.VALUE);
          columns.add(new Assignment(column, expr));
          return column;
        };
    List<Aggregation> overColumns =
        aggregations.stream()
            .map(
                each ->
                    each.arguments().isEmpty()
                        ? Aggregation.of(each.result(), each.function(), Expr.TRUE)
                        : each)
            .map(each -> each.map(asColumn))
            .toList();
    Operator.Project real = new Operator.Project(columns);
    Operator.Project blank =
        new Operator.Project(
            columns.stream().map(column -> column.map(value -> Expr.NULL)).toList());
    PhysicalPlan all =
        ClausePlanner.union(
            List.of(input.then(real, input.rows()), outer.argument().then(blank, outer.rows())),
            Stream.concat(outer.variables().stream(), real.declares().stream()).toList());
    return all.then(new Operator.Aggregate(outerKeys(outer), overColumns), outer.rows());
  }

  private static List<Assignment> outerKeys(Scope outer) {
    return outer.variables().stream().map(Assignment::keep).toList();
  }
}
