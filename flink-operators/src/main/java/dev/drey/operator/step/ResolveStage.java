package dev.drey.operator.step;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.expression.Entities;
import dev.drey.operator.expression.Evaluator;
import dev.drey.planner.expr.Assignment;
import java.util.List;

/** Puts whole vertices, edges and paths, with their properties, in place of references to them. */
public record ResolveStage(List<Assignment> columns) implements Stage {
  @Override
  public Step open(Task task, Step next) {
    Entities entities = new Entities(task.graph());
    Evaluator[] values =
        columns.stream()
            .map(column -> task.expressions().value(column.value()))
            .toArray(Evaluator[]::new);
    int[] slots = columns.stream().mapToInt(column -> column.variable().slot()).toArray();
    return frame -> {
      for (int i = 0; i < slots.length; i++) {
        frame.values[slots[i]] = entities.resolve(values[i].evaluate(frame));
      }
      return next.accept(frame);
    };
  }
}
