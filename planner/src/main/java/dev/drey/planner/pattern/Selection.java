package dev.drey.planner.pattern;

import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Variable;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Which of the paths between one pair of ends are matched. A selected path is chosen on its own: it
 * may share vertices and edges with the rest of its {@code MATCH}.
 */
public sealed interface Selection extends Serializable {
  Selection ALL = new All();

  record All() implements Selection {}

  /**
   * Only whether there is a path. The planner chooses this where no one can tell how many there
   * are.
   */
  record Reachable() implements Selection {}

  /** The {@code count} paths with the fewest edges. */
  record Shortest(int count) implements Selection {}

  /** Every path that has the fewest edges. */
  record AllShortest() implements Selection {}

  /**
   * The {@code count} paths with the least sum of {@code cost}, which reads the repetition's step.
   *
   * @param total receives that sum
   */
  record Cheapest(int count, Expr cost, Variable total, @Nullable Estimate estimate)
      implements Selection {}

  /**
   * A lower bound on the cost from {@code vertex} to the pattern edge's right end, which it may
   * read.
   */
  record Estimate(Variable vertex, Expr bound) implements Serializable {}
}
