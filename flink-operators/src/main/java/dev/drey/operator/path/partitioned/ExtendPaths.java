package dev.drey.operator.path.partitioned;

import dev.drey.operator.chain.Task;
import dev.drey.operator.path.search.EdgeRules;
import dev.drey.operator.path.search.Goal;
import dev.drey.operator.path.search.IdArrays;
import dev.drey.operator.path.search.PathCost;
import dev.drey.operator.path.search.PathEnds;
import dev.drey.row.ByteWriter;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RichFlatJoinFunction;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.util.Collector;

/** Lengthens a {@link PartialPath} by one edge, if the selector and the path mode allow it. */
final class ExtendPaths extends RichFlatJoinFunction<Message, Arc, Message> {
  private static final long serialVersionUID = 1L;

  private final PathSetup setup;
  private transient InputRows rows;
  private transient EdgeRules rules;
  private transient PathEnds ends;
  private transient LongCounter relaxations;
  private transient ByteWriter buffer;

  ExtendPaths(PathSetup setup) {
    this.setup = setup;
  }

  @Override
  public void open(Configuration unused) {
    Task task = setup.task().open(getRuntimeContext());
    rows = new InputRows(setup, task);
    rules = new EdgeRules(setup.goal(), task);
    ends = new PathEnds(setup.goal(), task);
    relaxations = task.counter(setup.goal().relaxationCounter());
    buffer = new ByteWriter();
  }

  @Override
  public void join(Message message, Arc arc, Collector<Message> out) {
    if (arc.isRelay()) {
      out.collect(message);
      return;
    }
    relaxations.add(1L);
    Goal goal = setup.goal();
    PartialPath path = PartialPath.of(message);
    boolean isLastHop = path.edges().length + 1 == goal.max();
    if ((isLastHop && !ends.endsAt(arc.to(), path.target()))
        || (goal.mode().distinctEdges() && IdArrays.contains(path.edges(), arc.edge()))
        || isBlocked(path, arc)) {
      return;
    }
    if (!IdArrays.contains(path.vertices(), arc.to())
        || goal.mayRevisit(arc.to() == path.vertices()[0])) {
      out.collect(path.then(arc.edge(), arc.to()).at(arc.to(), buffer));
    }
  }

  private boolean isBlocked(PartialPath path, Arc arc) {
    if (arc.cost() != Arc.UNPRICED) {
      return false;
    }
    rules.bind(rows.read(path.row()));
    return rules.cost(arc.edge()) == PathCost.BLOCKED;
  }
}
