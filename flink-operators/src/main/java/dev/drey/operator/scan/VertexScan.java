package dev.drey.operator.scan;

import dev.drey.graph.Ids;
import dev.drey.graph.VertexTable;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.flow.Scan;
import dev.drey.operator.row.Frame;
import dev.drey.planner.physical.Operator.ScanVertices;
import java.util.function.LongPredicate;

/** Lists vertices. Their ids are arithmetic, so nothing is read until a property is. */
public record VertexScan(ScanVertices operator) implements Scan {
  @Override
  public void run(Task task, Slice slice, Frame frame, Step next) {
    int slot = operator.vertex().slot();
    for (VertexTable table : task.graph().schema().vertexTables()) {
      long base = Ids.of(table.number(), 0);
      LongPredicate visit =
          row -> {
            frame.ids[slot] = base | row;
            return next.accept(frame);
          };
      if (operator.tables().admits(table)
          && !new TableRows(task, table, operator.ranges()).forEach(slice, visit)) {
        return;
      }
    }
  }
}
