package dev.drey.planner.pattern;

import dev.drey.planner.expr.Variable;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An edge of a pattern, as written from left to right.
 *
 * @param variable an edge or, with a repetition, the list of edges from left to right
 * @param types the alternatives; empty for any type
 */
public record PatternEdge(
    Variable variable,
    Variable left,
    Variable right,
    Direction direction,
    Set<String> types,
    @Nullable Repetition repetition)
    implements Serializable {

  /** The end that is not {@code end}. */
  public Variable opposite(Variable end) {
    return end.equals(left) ? right : left;
  }

  /** The direction in which this edge leaves {@code end}. */
  public Direction directionFrom(Variable end) {
    return end.equals(left) ? direction : direction.reversed();
  }

  public Selection selection() {
    return repetition == null ? Selection.ALL : repetition.selection();
  }

  public PatternEdge with(Repetition changed) {
    return new PatternEdge(variable, left, right, direction, types, changed);
  }

  /** Both ends, the edge, and the total cost if there is one. */
  public List<Variable> variables() {
    return selection() instanceof Selection.Cheapest cheapest
        ? List.of(left, right, variable, cheapest.total())
        : List.of(left, right, variable);
  }
}
