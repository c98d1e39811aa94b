package dev.drey.operator.step;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.expression.Evaluator;
import dev.drey.operator.expression.ExpressionCompiler;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.physical.Operator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls a procedure for each row. */
public record CallStage(Operator.Call operator) implements Stage {
  @Override
  public Step open(Task task, Step next) {
    List<Evaluator> arguments = operator.reads().stream().map(task.expressions()::value).toList();
    List<Variable> outputs = operator.declares();
    return frame -> {
      List<@Nullable Object> values = new ArrayList<>();
      arguments.forEach(argument -> values.add(argument.evaluate(frame)));
      for (List<@Nullable Object> row : operator.procedure().call(values, task.graph())) {
        task.checkCancelled();
        for (int i = 0; i < outputs.size(); i++) {
          ExpressionCompiler.assign(frame, outputs.get(i), row.get(i));
        }
        if (!outputs.isEmpty() && !next.accept(frame)) {
          return false;
        }
      }
      return !outputs.isEmpty() || next.accept(frame);
    };
  }
}
