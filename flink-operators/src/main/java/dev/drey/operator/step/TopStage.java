package dev.drey.operator.step;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.row.Frame;
import dev.drey.operator.row.KeyWriter;
import dev.drey.operator.row.RowLayout;
import dev.drey.operator.row.RowReader;
import dev.drey.operator.row.RowWriter;
import dev.drey.row.ByteWriter;
import dev.drey.row.Embedding;
import java.util.Arrays;
import java.util.Collection;
import java.util.PriorityQueue;

/**
 * Keeps the first {@code count} rows by the layout's key, and passes them on in order at the end.
 */
public record TopStage(int count, RowLayout layout) implements Stage {
  @Override
  public Step open(Task task, Step next) {
    KeyWriter keys = new KeyWriter(layout.key(), task.expressions());
    RowWriter writer = new RowWriter(layout, task.expressions());
    PriorityQueue<Embedding> worstFirst = new PriorityQueue<>((a, b) -> b.compareKey(a));
    task.onFinish(() -> emit(worstFirst, task.newFrame(), next));
    return frame -> {
      if (worstFirst.size() < count) {
        worstFirst.add(writer.write(frame));
      } else if (count > 0 && sortsBefore(keys.write(frame), worstFirst.element())) {
        worstFirst.remove();
        worstFirst.add(writer.write(frame));
      }
      return count > 0;
    };
  }

  private static boolean sortsBefore(ByteWriter key, Embedding row) {
    return Arrays.compareUnsigned(
            key.buffer(), 0, key.size(), row.bytes(), row.keyStart(), row.keyEnd())
        < 0;
  }

  private void emit(Collection<Embedding> kept, Frame frame, Step next) {
    RowReader reader = new RowReader(layout);
    for (Embedding row : kept.stream().sorted(Embedding::compareKey).toList()) {
      reader.read(row, frame);
      if (!next.accept(frame)) {
        return;
      }
    }
  }
}
