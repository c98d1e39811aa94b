package dev.drey.operator.step;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import org.apache.flink.api.common.accumulators.LongCounter;

/** Counts the rows that pass, for {@code PROFILE}. A weighted row is one row of work. */
public record CountRowsStage(String counter) implements Stage {
  @Override
  public Step open(Task task, Step next) {
    LongCounter rows = task.counter(counter);
    return frame -> {
      rows.add(1L);
      return next.accept(frame);
    };
  }
}
