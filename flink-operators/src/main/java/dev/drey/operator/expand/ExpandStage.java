package dev.drey.operator.expand;

import dev.drey.graph.Ids;
import dev.drey.operator.adjacency.Adjacency;
import dev.drey.operator.adjacency.Neighbours;
import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.physical.Operator;

/** Follows one vertex's edges, depth first. */
public record ExpandStage(Operator.Arm arm, Variable to) implements Stage {
  @Override
  public Step open(Task task, Step next) {
    Neighbours neighbours = task.neighbours(arm.hop());
    int fromSlot = arm.from().slot();
    int edgeSlot = arm.edge().slot();
    int toSlot = to.slot();
    return frame -> {
      task.checkCancelled();
      long[] ids = frame.ids;
      long from = ids[fromSlot];
      int row = (int) Ids.row(from);
      for (Adjacency list : neighbours.of(Ids.table(from))) {
        int end = list.end(row);
        for (int at = list.start(row); at < end; at++) {
          ids[edgeSlot] = list.edge(at);
          ids[toSlot] = list.neighbour(at);
          if (!next.accept(frame)) {
            return false;
          }
        }
      }
      return true;
    };
  }
}
