package dev.drey.operator.aggregate;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.row.Frame;
import dev.drey.planner.expr.Aggregation;
import dev.drey.planner.expr.Variable;
import dev.drey.row.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Aggregates a task's rows before the shuffle, and passes on each group's key with its serialized
 * {@code state}. When its memory is full it passes on what it has and starts again, so a group may
 * come out several times.
 */
public record PartialAggregateStage(
    List<Variable> keys, List<Aggregation> aggregations, Variable state) implements Stage {
  /** Small enough for several such stages in every task of a small heap. */
  private static final long MOST_BYTES =
      Math.min(
          32L << 20,
          Runtime.getRuntime().maxMemory() / 32 / Runtime.getRuntime().availableProcessors());

  @Override
  public Step open(Task task, Step next) {
    Groups groups = new Groups(this, task, next);
    task.onFinish(groups::flush);
    return groups;
  }

  private static final class Groups implements Step {
    private final GroupTable table;
    private final AggregateFunction[] functions;
    private final List<Accumulator> states = new ArrayList<>();
    private final Frame output;
    private final int stateSlot;
    private final Step next;
    private final long bytesPerGroup;
    private final long bytesPerRow;
    private long bytes;

    Groups(PartialAggregateStage stage, Task task, Step next) {
      this.table = new GroupTable(stage.keys);
      this.functions =
          stage.aggregations.stream()
              .map(each -> AggregateFunction.compile(each, task.expressions()))
              .toArray(AggregateFunction[]::new);
      this.output = task.newFrame();
      this.stateSlot = stage.state.slot();
      this.next = next;
      this.bytesPerGroup =
          24
              + 48L * functions.length
              + stage.keys.stream().mapToInt(key -> key.isId() ? 16 : 96).sum();
      this.bytesPerRow = Arrays.stream(functions).mapToInt(AggregateFunction::bytesPerRow).sum();
    }

    @Override
    public boolean accept(Frame frame) {
      int known = table.size();
      int group = table.groupOf(frame);
      if (group == known) {
        for (AggregateFunction function : functions) {
          states.add(function.newState().get());
        }
        bytes += bytesPerGroup;
      }
      for (int i = 0; i < functions.length; i++) {
        functions[i].feeder().feed(frame, states.get(group * functions.length + i));
      }
      bytes += bytesPerRow;
      if (bytes > MOST_BYTES) {
        flush();
      }
      return true;
    }

    void flush() {
      ByteWriter written = new ByteWriter();
      for (int group = 0; group < table.size(); group++) {
        written.clear();
        for (int i = 0; i < functions.length; i++) {
          states.get(group * functions.length + i).write(written);
        }
        table.load(group, output);
        output.values[stateSlot] = written.toByteArray();
        next.accept(output);
      }
      table.clear();
      states.clear();
      bytes = 0;
    }
  }
}
