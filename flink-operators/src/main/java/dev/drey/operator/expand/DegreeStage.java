package dev.drey.operator.expand;

import dev.drey.operator.adjacency.Neighbours;
import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.row.Frame;
import dev.drey.planner.physical.Operator;

/**
 * Stands in for an expansion whose edge and far end nobody reads: the degree multiplies the weight.
 */
public record DegreeStage(Operator.Arm arm) implements Stage {
  @Override
  public Step open(Task task, Step next) {
    Neighbours neighbours = task.neighbours(arm.hop());
    int fromSlot = arm.from().slot();
    return frame ->
        Step.acceptWeighted(
            next, frame, Frame.times(frame.weight, neighbours.degree(frame.ids[fromSlot])));
  }
}
