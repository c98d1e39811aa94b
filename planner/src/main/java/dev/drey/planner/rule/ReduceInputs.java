package dev.drey.planner.rule;

import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Exprs;
import dev.drey.planner.expr.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Splits the step of a {@code reduce} in two: the parts with subqueries that can be computed for
 * each item beforehand, and the rest, which reads them and the item from a tuple.
 */
final class ReduceInputs {
  private final Expr.Reduce loop;
  private final Variable tuple;
  private final List<Expr> parts = new ArrayList<>();
  private final Expr step;

  ReduceInputs(Expr.Reduce loop, Variable tuple) {
    this.loop = loop;
    this.tuple = tuple;
    this.step = extract(loop.step(), Set.of(loop.accumulator()));
  }

  Variable tuple() {
    return tuple;
  }

  /** The list with a tuple for each item. */
  Expr.Comprehension tuples() {
    return new Expr.Comprehension(
        loop.item(), loop.list(), Expr.TRUE, new Expr.ListOf(List.copyOf(parts)));
  }

  Expr step() {
    return step;
  }

  /**
   * @param unknown the variables that have no value before the reduction runs
   */
  private Expr extract(Expr expr, Set<Variable> unknown) {
    if (expr.equals(loop.item())
        || (LiftSubqueries.hasSubquery(expr)
            && Collections.disjoint(Exprs.freeVariables(expr), unknown))) {
      parts.add(expr);
      return new Expr.Binary(
          Expr.BinaryOperation.SUBSCRIPT, tuple, new Expr.Literal(parts.size() - 1L));
    }
    Set<Variable> inner = new HashSet<>(unknown);
    inner.addAll(Exprs.declaredVariables(expr));
    return Exprs.mapChildren(expr, child -> extract(child, inner));
  }
}
