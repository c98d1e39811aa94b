package dev.drey.operator.chain;

import java.io.Serializable;
import java.util.List;

/** A {@link Step} as it is shipped to the workers. */
public interface Stage extends Serializable {
  Step open(Task task, Step next);

  /** Opens a chain of stages, and returns its first step. */
  static Step open(List<Stage> stages, Task task, Step last) {
    Step first = last;
    for (int i = stages.size() - 1; i >= 0; i--) {
      first = stages.get(i).open(task, first);
    }
    return first;
  }
}
