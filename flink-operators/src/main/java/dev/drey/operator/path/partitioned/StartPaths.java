package dev.drey.operator.path.partitioned;

import dev.drey.operator.chain.Task;
import dev.drey.operator.path.search.Goal;
import dev.drey.operator.path.search.IdArrays;
import dev.drey.operator.path.search.PathEnds;
import dev.drey.operator.row.Frame;
import dev.drey.row.ByteWriter;
import dev.drey.row.Embedding;
import org.apache.flink.api.common.functions.RichMapPartitionFunction;
import org.apache.flink.util.Collector;

/** Turns each input row into a path without edges. */
final class StartPaths extends RichMapPartitionFunction<Embedding, Message> {
  private static final long serialVersionUID = 1L;

  private final PathSetup setup;

  StartPaths(PathSetup setup) {
    this.setup = setup;
  }

  @Override
  public void mapPartition(Iterable<Embedding> input, Collector<Message> out) {
    Goal goal = setup.goal();
    Task task = setup.task().open(getRuntimeContext());
    InputRows rows = new InputRows(setup, task);
    PathEnds ends = new PathEnds(goal, task);
    ByteWriter buffer = new ByteWriter();
    boolean tracksVertices = goal.distinctVertices() || goal.isEndlessOnCycles();
    for (Embedding each : input) {
      Frame row = rows.read(each.bytes());
      if (!ends.isHopeless(row)) {
        long origin = ends.origin(row);
        long[] vertices = tracksVertices ? new long[] {origin} : IdArrays.empty();
        out.collect(
            new PartialPath(each.bytes(), ends.target(row), IdArrays.empty(), vertices)
                .at(origin, buffer));
      }
    }
  }
}
