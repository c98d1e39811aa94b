package dev.drey.planner.logical;

import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Variable;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/** What one writing clause does for a row. */
public sealed interface Update extends Serializable {

  /** Makes the elements in order, so that each may read the ones before it. */
  record Create(List<NewElement> elements) implements Update {}

  /**
   * Matches a pattern or else creates it. Both bind the same variables.
   *
   * @param match starts from {@link LogicalPlan.Argument}
   */
  record Merge(LogicalPlan match, Create create, List<Change> onCreate, List<Change> onMatch)
      implements Update {}

  /** {@code SET} and {@code REMOVE}. */
  record Modify(List<Change> changes) implements Update {}

  /** Deletes vertices, edges and paths. */
  record Delete(List<Expr> targets, boolean detach) implements Update {}

  /**
   * {@code FOREACH}, and a {@code CALL} subquery that returns nothing: runs {@code body}, which
   * starts from {@link LogicalPlan.Argument}, for its writes and keeps the outer rows as they are.
   */
  record ForEach(LogicalPlan body) implements Update {}

  /** An element to create. Its properties are a map, in which nulls are left out. */
  sealed interface NewElement extends Serializable {
    Variable variable();

    Expr properties();
  }

  record NewVertex(Variable variable, Set<String> labels, Expr properties) implements NewElement {}

  record NewEdge(Variable variable, Variable source, String type, Variable target, Expr properties)
      implements NewElement {}

  /** A change to the vertex or edge that {@code target} gives. A null target is skipped. */
  sealed interface Change extends Serializable {
    Expr target();
  }

  /** Sets a property, or removes it if the value is null. */
  record SetProperty(Expr target, String key, Expr value) implements Change {}

  /** {@code target = map} or, keeping the other properties, {@code target += map}. */
  record SetProperties(Expr target, Expr map, boolean replace) implements Change {}

  /** Adds labels, or removes them. */
  record SetLabels(Expr target, Set<String> labels, boolean present) implements Change {}
}
