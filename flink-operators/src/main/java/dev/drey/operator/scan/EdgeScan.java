package dev.drey.operator.scan;

import dev.drey.graph.Column;
import dev.drey.graph.GraphReader;
import dev.drey.graph.Ids;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.flow.Scan;
import dev.drey.operator.row.Frame;
import dev.drey.planner.physical.Hop;
import dev.drey.planner.physical.Operator.ScanEdges;

/** Lists edges from the end columns of their tables. */
public record EdgeScan(ScanEdges operator) implements Scan {
  @Override
  public void run(Task task, Slice slice, Frame frame, Step next) {
    for (Hop.Leg leg : operator.arm().hop().legs(task.graph().schema())) {
      if (!scan(task, leg, slice, frame, next)) {
        return;
      }
    }
  }

  private boolean scan(Task task, Hop.Leg leg, Slice slice, Frame frame, Step next) {
    GraphReader graph = task.graph();
    int table = leg.table().number();
    Column near = leg.forward() ? graph.sources(table) : graph.targets(table);
    Column far = leg.forward() ? graph.targets(table) : graph.sources(table);
    long nearBase = Ids.of(leg.near().table(), 0);
    long farBase = Ids.of(leg.far().table(), 0);
    int fromSlot = operator.arm().from().slot();
    int edgeSlot = operator.arm().edge().slot();
    int toSlot = operator.to().slot();
    boolean skipsLoops = leg.skipsLoops();
    return new TableRows(task, leg.table(), operator.ranges())
        .forEach(
            slice,
            row -> {
              long from = nearBase | near.getLong(row);
              long to = farBase | far.getLong(row);
              if (from == to ? skipsLoops : fromSlot == toSlot) {
                return true;
              }
              frame.ids[fromSlot] = from;
              frame.ids[edgeSlot] = Ids.of(table, row);
              frame.ids[toSlot] = to;
              return next.accept(frame);
            });
  }
}
