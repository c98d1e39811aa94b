package dev.drey.operator.flow;

import dev.drey.operator.chain.Task;
import dev.drey.operator.row.Frame;
import java.io.Serializable;

/** Makes one row of all the rows of a group. */
public interface GroupMerge extends Serializable {
  Merger open(Task task);

  /** Works on one group after another. */
  interface Merger {
    void add(Frame row);

    /** Adds the results to {@code row}, which holds the last row added, and forgets the group. */
    void finish(Frame row);
  }
}
