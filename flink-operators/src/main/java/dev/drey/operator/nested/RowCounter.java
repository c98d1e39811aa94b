package dev.drey.operator.nested;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.row.Frame;
import java.util.List;

/** Counts the rows that a nested chain makes from one row. */
final class RowCounter {
  private final Step chain;
  private long count;

  /**
   * @param existsOnly stops at the first row
   */
  RowCounter(List<Stage> stages, boolean existsOnly, Task task) {
    chain =
        Stage.open(
            stages,
            task,
            frame -> {
              count = existsOnly ? 1 : Frame.plus(count, frame.weight);
              return !existsOnly;
            });
  }

  long count(Frame frame) {
    count = 0;
    Step.acceptWeighted(chain, frame, 1);
    return count;
  }
}
