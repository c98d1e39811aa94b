package dev.drey.operator.step;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.expression.Evaluator;
import dev.drey.planner.expr.Expr;

/** Lets the rows pass for which a predicate is true. */
public record FilterStage(Expr predicate) implements Stage {
  @Override
  public Step open(Task task, Step next) {
    Evaluator.Condition condition = task.expressions().condition(predicate);
    return frame -> !condition.holds(frame) || next.accept(frame);
  }
}
