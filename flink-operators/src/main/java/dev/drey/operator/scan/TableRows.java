package dev.drey.operator.scan;

import dev.drey.graph.Table;
import dev.drey.graph.ValueRange;
import dev.drey.graph.VertexTable;
import dev.drey.operator.chain.Task;
import dev.drey.operator.flow.Scan;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The live rows of a table, less those that an index or block statistics show to be out of range.
 */
record TableRows(Task task, Table table, Map<String, ValueRange> ranges) {

  /** Visits a slice of the rows until {@code visit} returns false, and then returns false too. */
  boolean forEach(Scan.Slice slice, LongPredicate visit) {
    if (!table.properties().keySet().containsAll(ranges.keySet())) {
      return true;
    }
    LongPredicate live = task.graph().liveRows(table.number());
    long start = slice.start(table.rowLimit());
    long end = slice.end(table.rowLimit());
    long[] indexed = start < end ? indexedRows() : null;
    if (indexed != null) {
      for (long row : indexed) {
        if (row >= start && row < end && live.test(row) && !visit.test(row)) {
          return false;
        }
      }
      return true;
    }
    while (start < end) {
      int block = (int) (start / Table.BLOCK_ROWS);
      long blockEnd = Math.min(end, (block + 1L) * Table.BLOCK_ROWS);
      if (mayMatch(block) && !visitAll(start, blockEnd, live, visit)) {
        return false;
      }
      start = blockEnd;
    }
    return true;
  }

  private boolean visitAll(long start, long end, LongPredicate live, LongPredicate visit) {
    for (long row = start; row < end; row++) {
      task.checkCancelled();
      if (live.test(row) && !visit.test(row)) {
        return false;
      }
    }
    return true;
  }

  /** The shortest answer that any index gives. */
  private long @Nullable [] indexedRows() {
    long[] shortest = null;
    if (table instanceof VertexTable) {
      for (Map.Entry<String, ValueRange> range : ranges.entrySet()) {
        long[] rows = task.graph().indexedRows(table.number(), range.getKey(), range.getValue());
        if (rows != null && (shortest == null || rows.length < shortest.length)) {
          shortest = rows;
        }
      }
    }
    return shortest;
  }

  private boolean mayMatch(int block) {
    return ranges.entrySet().stream()
        .allMatch(
            range ->
                task.graph()
                    .property(table.number(), range.getKey())
                    .mayContain(block, range.getValue()));
  }
}
