package dev.drey.planner.expr;

/**
 * A column of the rows that flow through a plan.
 *
 * @param slot unique within a statement, and the variable's place in an operator's working row
 * @param name for printing only: two variables may share one
 */
public record Variable(int slot, String name, Kind kind) implements Expr, Comparable<Variable> {

  /** Vertices and edges travel as bare ids, and everything else as a value. */
  public enum Kind {
    VERTEX,
    EDGE,
    VALUE
  }

  public boolean isId() {
    return kind != Kind.VALUE;
  }

  @Override
  public int compareTo(Variable other) {
    return Integer.compare(slot, other.slot);
  }

  @Override
  public String toString() {
    return name;
  }
}
