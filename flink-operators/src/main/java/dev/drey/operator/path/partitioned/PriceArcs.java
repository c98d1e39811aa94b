package dev.drey.operator.path.partitioned;

import dev.drey.error.DreyException;
import dev.drey.operator.chain.Task;
import dev.drey.operator.path.search.EdgeRules;
import dev.drey.operator.path.search.PathCost;
import dev.drey.row.Embedding;
import org.apache.flink.api.common.functions.RichMapPartitionFunction;
import org.apache.flink.util.Collector;

/** Applies the selector and the cost once to each edge, where they do not depend on the row. */
final class PriceArcs extends RichMapPartitionFunction<Embedding, Arc> {
  private static final long serialVersionUID = 1L;

  private final PathSetup setup;
  private final boolean withRelay;

  PriceArcs(PathSetup setup, boolean withRelay) {
    this.setup = setup;
    this.withRelay = withRelay;
  }

  /** Takes edges whose id slots are the near end, the edge and the far end. */
  @Override
  public void mapPartition(Iterable<Embedding> edges, Collector<Arc> out) {
    Task task = setup.task().open(getRuntimeContext());
    EdgeRules rules = new EdgeRules(setup.goal(), task);
    boolean sameForAllRows = setup.goal().ruleVariables().isEmpty();
    if (withRelay) {
      out.collect(Arc.relay(task.index()));
    }
    for (Embedding edge : edges) {
      long cost = sameForAllRows ? price(rules, edge.id(1)) : Arc.UNPRICED;
      if (cost != PathCost.BLOCKED) {
        out.collect(new Arc(edge.id(0), edge.id(1), edge.id(2), cost));
      }
    }
  }

  private static long price(EdgeRules rules, long edge) {
    try {
      return rules.cost(edge);
    } catch (DreyException raisedAgainIfReached) {
      return Arc.UNPRICED;
    }
  }
}
