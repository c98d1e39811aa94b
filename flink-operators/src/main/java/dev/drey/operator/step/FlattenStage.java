package dev.drey.operator.step;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;

/**
 * Repeats a row as often as its weight says, for operators that must see each copy, as rand() must.
 */
public record FlattenStage() implements Stage {
  @Override
  public Step open(Task task, Step next) {
    return frame -> {
      long copies = frame.weight;
      boolean more = true;
      frame.weight = 1;
      for (long copy = 0; more && copy < copies; copy++) {
        task.checkCancelled();
        more = next.accept(frame);
      }
      frame.weight = copies;
      return more;
    };
  }
}
