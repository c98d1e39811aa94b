package dev.drey.operator.step;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.expression.Evaluator;
import dev.drey.operator.expression.ExpressionCompiler;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.physical.Operator;
import java.util.List;

/** Makes a row for each item of a list. Null has no items, and any other value is its own one. */
public record UnwindStage(Operator.Unwind operator) implements Stage {
  @Override
  public Step open(Task task, Step next) {
    Evaluator list = task.expressions().value(operator.list());
    Variable position = operator.position();
    return frame -> {
      Object value = list.evaluate(frame);
      long index = 0;
      for (Object item :
          value instanceof List<?> items ? items : value == null ? List.of() : List.of(value)) {
        task.checkCancelled();
        ExpressionCompiler.assign(frame, operator.item(), item);
        if (position != null) {
          frame.values[position.slot()] = index++;
        }
        if (!next.accept(frame)) {
          return false;
        }
      }
      return true;
    };
  }
}
