package dev.drey.operator.path.partitioned;

import static java.util.Objects.requireNonNull;

import dev.drey.operator.chain.Task;
import java.io.Serializable;
import java.util.function.Consumer;
import org.apache.flink.api.common.aggregators.LongSumAggregator;
import org.apache.flink.api.common.functions.IterationRuntimeContext;
import org.apache.flink.api.common.functions.RichMapPartitionFunction;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.operators.IterativeDataSet;
import org.apache.flink.types.LongValue;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Runs one {@link Worker} in each task of an iteration.
 *
 * <p>An iteration yields only what its last superstep sends. So that matches do not ride through
 * all the supersteps before it, each task sets its own aside, and sends them in one more superstep
 * after all tasks have run out of work.
 */
final class Supersteps extends RichMapPartitionFunction<Message, Message> {
  private static final long serialVersionUID = 1L;
  private static final String BUSY = "busy";
  private static final String RUNNING = "running";

  /** One task's part in the iteration. It lives from the first superstep to the last. */
  interface Worker {
    /** Handles what the last superstep sent, and tells whether another one is needed. */
    boolean step(Iterable<Message> inbox, Collector<Message> out);
  }

  /** Makes a task's worker, given where it is to put each {@link Match}. */
  interface Hiring extends Serializable {
    Worker hire(Task task, Consumer<byte[]> matches);
  }

  private final PathSetup setup;
  private final Hiring hiring;
  private transient @Nullable Worker worker;
  private transient @Nullable Spill matches;

  Supersteps(PathSetup setup, Hiring hiring) {
    this.setup = setup;
    this.hiring = hiring;
  }

  /** Opens an iteration that ends once this function has sent its matches. */
  static IterativeDataSet<Message> iterate(DataSet<Message> seeds, int parallelism) {
    return seeds
        .iterate(Integer.MAX_VALUE)
        .setParallelism(parallelism)
        .registerAggregator(BUSY, new LongSumAggregator())
        .registerAggregationConvergenceCriterion(
            RUNNING, new LongSumAggregator(), (superstep, running) -> running.getValue() == 0);
  }

  @Override
  public void mapPartition(Iterable<Message> inbox, Collector<Message> out) {
    IterationRuntimeContext context = getIterationRuntimeContext();
    int index = context.getTaskInfo().getIndexOfThisSubtask();
    if (context.getSuperstepNumber() == 1) {
      Task task = setup.task().open(context);
      matches = new Spill();
      worker = hiring.hire(task, matches::add);
    } else if (context.<LongValue>getPreviousIterationAggregate(BUSY).getValue() == 0) {
      // Reading the empty inbox takes Flink's end-of-superstep marks off the channels.
      inbox.forEach(out::collect);
      sendMatches(index, out);
      if (index == 0) {
        setup
            .task()
            .open(context)
            .counter(setup.goal().superstepCounter())
            .add((long) context.getSuperstepNumber());
      }
      return;
    }
    boolean busy = requireNonNull(worker).step(inbox, out);
    context.<LongSumAggregator>getIterationAggregator(BUSY).aggregate(busy ? 1 : 0);
    context.<LongSumAggregator>getIterationAggregator(RUNNING).aggregate(1);
  }

  private void sendMatches(int task, Collector<Message> out) {
    worker = null;
    Spill found = requireNonNull(matches);
    while (!found.isEmpty()) {
      out.collect(new Message(Addresses.ofTask(task), found.take()));
    }
  }
}
