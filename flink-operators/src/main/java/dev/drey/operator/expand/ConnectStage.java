package dev.drey.operator.expand;

import dev.drey.graph.Ids;
import dev.drey.operator.adjacency.Adjacency;
import dev.drey.operator.adjacency.Neighbours;
import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.physical.Operator;

/** Finds the edges between two known vertices by a binary search in one's neighbour lists. */
public record ConnectStage(Operator.Arm arm, Variable to) implements Stage {
  @Override
  public Step open(Task task, Step next) {
    Neighbours neighbours = task.neighbours(arm.hop());
    int fromSlot = arm.from().slot();
    int edgeSlot = arm.edge().slot();
    int toSlot = to.slot();
    return frame -> {
      long from = frame.ids[fromSlot];
      long target = frame.ids[toSlot];
      int row = (int) Ids.row(from);
      int wanted = (int) Ids.row(target);
      for (Adjacency list : neighbours.of(Ids.table(from))) {
        if (list.neighbourTable() == Ids.table(target)) {
          int end = list.end(row);
          for (int at = list.seek(list.start(row), end, wanted);
              at < end && list.neighbourRow(at) == wanted;
              at++) {
            frame.ids[edgeSlot] = list.edge(at);
            if (!next.accept(frame)) {
              return false;
            }
          }
        }
      }
      return true;
    };
  }
}
