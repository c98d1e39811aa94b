package dev.drey.planner.pattern;

import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Variable;
import java.io.Serializable;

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
}
