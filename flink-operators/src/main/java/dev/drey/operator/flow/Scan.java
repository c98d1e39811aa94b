package dev.drey.operator.flow;

import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.row.Frame;
import java.io.Serializable;

/** A source of rows that tasks share out in slices. */
public interface Scan extends Serializable {
  /**
   * Pushes the rows of one slice, in {@code frame}, to {@code next} for as long as it wants more.
   */
  void run(Task task, Slice slice, Frame frame, Step next);

  /** One of {@code count} equal parts. */
  record Slice(int index, int count) {
    public long start(long rows) {
      return rows * index / count;
    }

    public long end(long rows) {
      return rows * (index + 1) / count;
    }
  }
}
