package dev.drey.operator.path.partitioned;

import dev.drey.graph.GraphSchema;
import dev.drey.operator.flow.Flow;
import dev.drey.operator.flow.Flows;
import dev.drey.operator.flow.Rows;
import dev.drey.operator.path.PathContext;
import dev.drey.operator.path.search.Goal;
import dev.drey.operator.row.EmbeddingType;
import dev.drey.operator.row.RowLayout;
import dev.drey.planner.expr.Variable;
import dev.drey.row.Embedding;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.flink.api.common.functions.RichFlatJoinFunction;
import org.apache.flink.api.common.functions.RichMapPartitionFunction;
import org.apache.flink.api.common.operators.Order;
import org.apache.flink.api.common.operators.base.JoinOperatorBase.JoinHint;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.operators.IterativeDataSet;

/**
 * Builds the Flink operators that find paths over partitioned edges. Every round has one shape: a
 * function decides which paths go on, and a hash join takes them across the edges. In an iteration
 * the join's table of edges is built once, and spills if it must.
 */
public final class PathDataflow {
  /** Up to this many hops, a row of joins is cheaper than an iteration. */
  private static final int MOST_UNROLLED = 3;

  private final Goal goal;
  private final PathContext context;
  private final Flows flows;
  private final Set<Variable> inputVariables;
  private final Variable near;
  private final Variable edge;
  private final Variable far;

  public PathDataflow(Goal goal, Set<Variable> carried, PathContext context) {
    this.goal = goal;
    this.context = context;
    flows = context.flows();
    inputVariables = goal.inputVariables(carried);
    near = context.variables().hidden("near", Variable.Kind.VERTEX);
    edge = context.variables().hidden("edge", Variable.Kind.EDGE);
    far = context.variables().hidden("far", Variable.Kind.VERTEX);
  }

  /** Lists every path. */
  public Flow allPaths(Flow input) {
    PathSetup setup = new PathSetup(flows.setup(), goal, RowLayout.of(inputVariables));
    DataSet<Message> paths =
        apply(input.toRows(setup.input()).data(), new StartPaths(setup), "StartPaths");
    if (goal.max() <= MOST_UNROLLED) {
      for (int hop = 0; hop < goal.max(); hop++) {
        paths = sift(paths, setup);
        paths = cross(paths, setup, new ExtendPaths(setup), hop == 0 && hasFewRows());
      }
      return output(sift(paths, setup), setup);
    }
    Supersteps sifting =
        new Supersteps(setup, (task, matches) -> new SiftPaths(setup.goal(), task, matches));
    IterativeDataSet<Message> loop = Supersteps.iterate(paths, flows.parallelism());
    DataSet<Message> growing = apply(loop, sifting, "SiftPaths");
    return output(loop.closeWith(cross(growing, setup, new ExtendPaths(setup), false)), setup);
  }

  /**
   * Selects the best paths.
   *
   * @param memoryBytes what each task may use for a batch of searches, or 0 for a share of its heap
   */
  public Flow bestPaths(Flow input, long memoryBytes) {
    List<Variable> searchKey = new ArrayList<>(List.of(goal.op().from()));
    searchKey.addAll(goal.ruleVariables());
    PathSetup setup =
        new PathSetup(flows.setup(), goal, RowLayout.keyed(searchKey, inputVariables));
    int parallelism = flows.parallelism();
    DataSet<Embedding> sorted =
        input
            .toRows(setup.input())
            .data()
            .partitionByHash(EmbeddingType.KEY)
            .setParallelism(parallelism)
            .sortPartition(EmbeddingType.KEY, Order.ASCENDING)
            .setParallelism(parallelism);
    IterativeDataSet<Message> loop =
        Supersteps.iterate(apply(sorted, new KeepInTask(), "Sources"), parallelism);
    Supersteps searching =
        new Supersteps(
            setup, (task, matches) -> new SearchWorker(setup, memoryBytes, task, matches));
    DataSet<Message> delivered =
        loop.partitionCustom(new Addresses(), 0).setParallelism(parallelism);
    DataSet<Message> sent = apply(delivered, searching, "SearchPaths");
    return output(loop.closeWith(cross(sent, setup, new RelaxArcs(setup), false)), setup);
  }

  private DataSet<Message> sift(DataSet<Message> paths, PathSetup setup) {
    return apply(paths, new SiftPaths.Once(setup), "SiftPaths");
  }

  /** Whether the input rows make a much smaller hash table than the edges, and no matches pass. */
  private boolean hasFewRows() {
    GraphSchema schema = context.schema();
    return schema != null
        && goal.min() > 0
        && 10 * context.estimatedInputRows()
            < goal.op().hop().legs(schema).stream().mapToLong(leg -> leg.table().count()).sum();
  }

  private DataSet<Message> cross(
      DataSet<Message> messages,
      PathSetup setup,
      RichFlatJoinFunction<Message, Arc, Message> function,
      boolean hashMessages) {
    RowLayout layout = new RowLayout(List.of(), List.of(near, edge, far), List.of());
    DataSet<Embedding> edges = flows.edges(near, goal.op().hop(), edge, far).toRows(layout).data();
    JoinHint hint =
        hashMessages ? JoinHint.REPARTITION_HASH_FIRST : JoinHint.REPARTITION_HASH_SECOND;
    return flows
        .withGraph(
            messages
                .join(apply(edges, new PriceArcs(setup), "PriceEdges"), hint)
                .where(0)
                .equalTo(0)
                .with(function)
                .withPartitioner(new Addresses()))
        .setParallelism(flows.parallelism())
        .name("CrossEdges");
  }

  private Flow output(DataSet<Message> matches, PathSetup setup) {
    Set<Variable> variables = new TreeSet<>(inputVariables);
    variables.addAll(goal.op().declares());
    if (!goal.listsEdges()) {
      variables.remove(goal.op().edges());
    }
    RowLayout layout = RowLayout.of(variables);
    DataSet<Embedding> rows =
        flows
            .withGraph(matches.flatMap(new Match(setup, layout)))
            .returns(EmbeddingType.INSTANCE)
            .setParallelism(flows.parallelism())
            .name("Paths");
    return flows.from(new Rows(rows, layout));
  }

  private <I, O> DataSet<O> apply(
      DataSet<I> input, RichMapPartitionFunction<I, O> function, String name) {
    return flows
        .withGraph(input.mapPartition(function))
        .setParallelism(flows.parallelism())
        .name(name);
  }
}
