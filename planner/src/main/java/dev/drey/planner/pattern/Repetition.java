package dev.drey.planner.pattern;

import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Exprs;
import dev.drey.planner.expr.Variable;
import java.io.Serializable;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Makes a pattern edge stand for a path.
 *
 * @param max {@link #UNBOUNDED} if there is no upper bound
 * @param step the edge variable that {@code filter} and a cost read
 * @param filter what every edge of the path must meet. It may read variables of earlier clauses.
 * @param mode what may repeat within the path, with the matching semantics already applied
 */
public record Repetition(
    int min, int max, Variable step, Expr filter, PathMode mode, Selection selection)
    implements Serializable {
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  public Repetition with(Selection changed) {
    return new Repetition(min, max, step, filter, mode, changed);
  }

  /** The variables of the row that the filter, cost and estimate read. */
  public Set<Variable> outerVariables() {
    Set<Variable> outer = Exprs.freeVariables(filter);
    if (selection instanceof Selection.Cheapest cheapest) {
      outer.addAll(Exprs.freeVariables(cheapest.cost()));
      if (cheapest.estimate() != null) {
        outer.addAll(Exprs.freeVariables(cheapest.estimate().bound()));
        outer.remove(cheapest.estimate().vertex());
      }
    }
    outer.remove(step);
    return outer;
  }

  Repetition map(UnaryOperator<Expr> change) {
    Selection changed = selection;
    if (selection instanceof Selection.Cheapest cheapest) {
      Selection.Estimate estimate = cheapest.estimate();
      changed =
          new Selection.Cheapest(
              cheapest.count(),
              change.apply(cheapest.cost()),
              cheapest.total(),
              estimate == null
                  ? null
                  : new Selection.Estimate(estimate.vertex(), change.apply(estimate.bound())));
    }
    return new Repetition(min, max, step, change.apply(filter), mode, changed);
  }
}
