package dev.drey.operator.step;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.row.Frame;
import dev.drey.planner.expr.Variable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Drops the first rows and stops after the next few.
 *
 * @param group if set, rows arrive sorted by it, and the count starts anew whenever it changes
 */
public record LimitStage(long skip, long limit, @Nullable Variable group) implements Stage {
  @Override
  public Step open(Task task, Step next) {
    return new Step() {
      private long toSkip = skip;
      private long toTake = limit;
      private @Nullable Object currentGroup;

      @Override
      public boolean accept(Frame frame) {
        if (group != null && !Objects.equals(currentGroup, frame.values[group.slot()])) {
          currentGroup = frame.values[group.slot()];
          toSkip = skip;
          toTake = limit;
        }
        long skipped = Math.min(toSkip, frame.weight);
        long taken = Math.min(toTake, frame.weight - skipped);
        toSkip -= skipped;
        toTake -= taken;
        return Step.acceptWeighted(next, frame, taken) && (toTake > 0 || group != null);
      }
    };
  }
}
