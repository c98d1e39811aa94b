package dev.drey.operator.nested;

import dev.drey.graph.Ids;
import dev.drey.graph.VertexTable;
import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.row.Frame;
import dev.drey.planner.physical.Operator;
import java.util.List;

/** Multiplies a row's weight by the matches of a branch, which are counted once for each anchor. */
public record CountBranchStage(Operator.CountBranch operator, List<Stage> branch) implements Stage {
  private static final int PAGE_BITS = 10;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  @Override
  public Step open(Task task, Step next) {
    RowCounter counter = new RowCounter(branch, operator.existsOnly(), task);
    int anchorSlot = operator.anchor().slot();
    // By table, page and row: one more than the count, so that 0 means unknown. A page is made when
    // it is first needed, so that a few anchors in a big table cost little.
    long[][][] known =
        task.graph().schema().tables().stream()
            .map(
                table ->
                    new long
                        [table instanceof VertexTable
                            ? (int) (table.rowLimit() >>> PAGE_BITS) + 1
                            : 0]
                        [])
            .toArray(long[][][]::new);
    return frame -> {
      long anchor = frame.ids[anchorSlot];
      long[][] pages = known[Ids.table(anchor)];
      int row = (int) Ids.row(anchor);
      long[] page = pages[row >>> PAGE_BITS];
      if (page == null) {
        page = new long[1 << PAGE_BITS];
        pages[row >>> PAGE_BITS] = page;
      }
      if (page[row & PAGE_MASK] == 0) {
        page[row & PAGE_MASK] = Frame.plus(counter.count(frame), 1);
      }
      return Step.acceptWeighted(next, frame, Frame.times(frame.weight, page[row & PAGE_MASK] - 1));
    };
  }
}
