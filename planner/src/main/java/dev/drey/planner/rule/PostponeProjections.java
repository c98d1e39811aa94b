package dev.drey.planner.rule;

import dev.drey.planner.expr.Assignment;
import dev.drey.planner.expr.Exprs;
import dev.drey.planner.expr.SortKey;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.logical.LogicalPlan;
import dev.drey.planner.logical.LogicalPlan.Project;
import dev.drey.planner.logical.LogicalPlan.Slice;
import dev.drey.planner.logical.Plans;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * Computes what the order does not need only for the rows that a limit lets through.
 *
 * <pre>
 * Slice(by k) over Project(k, text)   becomes   Project(text) over Slice(by k) over Project(k)
 * </pre>
 */
public final class PostponeProjections {
  private PostponeProjections() {}

  /** The rewritten plan, or {@code slice} itself if there is nothing to postpone. */
  public static LogicalPlan apply(Slice slice) {
    Set<Variable> forOrder = Exprs.freeVariables(SortKey.values(slice.order()));
    Deque<Assignment> before = new ArrayDeque<>();
    Deque<Assignment> after = new ArrayDeque<>();
    LogicalPlan input = slice.input();
    for (; input instanceof Project project; input = project.input()) {
      for (int i = project.assignments().size() - 1; i >= 0; i--) {
        Assignment assignment = project.assignments().get(i);
        if (forOrder.contains(assignment.variable())) {
          forOrder.addAll(Exprs.freeVariables(assignment.value()));
          before.push(assignment);
        } else {
          after.push(assignment);
        }
      }
    }
    if (after.isEmpty()) {
      return slice;
    }
    LogicalPlan keyed = before.isEmpty() ? input : new Project(input, List.copyOf(before));
    return new Project(Plans.withInput(slice, keyed), List.copyOf(after));
  }
}
