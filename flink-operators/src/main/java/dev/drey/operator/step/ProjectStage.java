package dev.drey.operator.step;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.row.Frame;
import dev.drey.planner.expr.Assignment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Sets variables, one after another. */
public record ProjectStage(List<Assignment> assignments) implements Stage {
  @Override
  public Step open(Task task, Step next) {
    List<Consumer<Frame>> setters = new ArrayList<>();
    assignments.forEach(assignment -> setters.add(task.expressions().assignment(assignment)));
    return frame -> {
      for (int i = 0; i < setters.size(); i++) {
        setters.get(i).accept(frame);
      }
      return next.accept(frame);
    };
  }
}
