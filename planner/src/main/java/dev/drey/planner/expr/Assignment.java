package dev.drey.planner.expr;

import java.io.Serializable;
import java.util.function.UnaryOperator;

/** Gives a variable its value. A vertex or edge variable refuses any other value but null. */
public record Assignment(Variable variable, Expr value) implements Serializable {
  /** Keeps a variable as it is, for example as a grouping key. */
  public static Assignment keep(Variable variable) {
    return new Assignment(variable, variable);
  }

  public Assignment map(UnaryOperator<Expr> change) {
    return new Assignment(variable, change.apply(value));
  }
}
