package dev.drey.operator.path.partitioned;

import dev.drey.operator.chain.Task;
import dev.drey.operator.path.search.Goal;
import dev.drey.operator.path.search.PathEnds;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.RichMapPartitionFunction;
import org.apache.flink.util.Collector;

/** Sets aside the paths that match, and sends on those that may grow. */
final class SiftPaths implements Supersteps.Worker {
  private final Goal goal;
  private final PathEnds ends;
  private final Consumer<byte[]> matches;

  SiftPaths(Goal goal, Task task, Consumer<byte[]> matches) {
    this.goal = goal;
    this.ends = new PathEnds(goal, task);
    this.matches = matches;
  }

  @Override
  public boolean step(Iterable<Message> inbox, Collector<Message> out) {
    boolean growing = false;
    for (Message message : inbox) {
      if (Addresses.isTask(message.address())) {
        out.collect(message);
        continue;
      }
      PartialPath path = PartialPath.of(message);
      long end = message.address();
      int hops = path.edges().length;
      if (hops >= goal.min() && ends.endsAt(end, path.target())) {
        matches.accept(Match.encode(goal, path.row(), end, path.edges(), hops, 1));
      }
      if (hops < goal.max() && !path.isClosed()) {
        out.collect(message);
        growing = true;
      }
    }
    return growing;
  }

  /** One round outside an iteration. Matches go on with the paths, through the task's relay. */
  static final class Once extends RichMapPartitionFunction<Message, Message> {
    private static final long serialVersionUID = 1L;

    private final PathSetup setup;

    Once(PathSetup setup) {
      this.setup = setup;
    }

    @Override
    public void mapPartition(Iterable<Message> paths, Collector<Message> out) {
      Task task = setup.task().open(getRuntimeContext());
      long relay = Addresses.ofTask(task.index());
      new SiftPaths(setup.goal(), task, match -> out.collect(new Message(relay, match)))
          .step(paths, out);
    }
  }
}
