package dev.drey.operator.aggregate;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.row.Frame;
import dev.drey.planner.expr.Variable;
import java.util.List;

/** Merges rows with the same keys into one heavier row, as far as a bounded table allows. */
public record CombineStage(List<Variable> keys) implements Stage {
  private static final int MOST_GROUPS = 1 << 16;

  @Override
  public Step open(Task task, Step next) {
    GroupTable table = new GroupTable(keys);
    long[] weights = new long[MOST_GROUPS];
    Frame output = task.newFrame();
    Runnable flush =
        () -> {
          for (int group = 0; group < table.size(); group++) {
            table.load(group, output);
            Step.acceptWeighted(next, output, weights[group]);
            weights[group] = 0;
          }
          table.clear();
        };
    task.onFinish(flush);
    return frame -> {
      int group = table.groupOf(frame);
      weights[group] = Frame.plus(weights[group], frame.weight);
      if (table.size() == MOST_GROUPS) {
        flush.run();
      }
      return true;
    };
  }
}
