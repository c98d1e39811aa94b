package dev.drey.load;

import dev.drey.records.Faults;
import java.io.Serializable;
import org.apache.flink.api.common.functions.RichMapPartitionFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.util.Collector;

/**
 * Records that are made from the items of a data set within the task that uses them, so that a
 * split of a file is one item and its rows never pass between operators.
 */
record Feed<I, R>(DataSet<I> items, Producer<I, R> producer, FaultPolicy policy) {
  /** Makes records from an item. */
  interface Producer<I, R> extends Serializable {
    void produce(I item, Sink<R> sink, Faults faults);
  }

  /** Takes the records of one task. */
  interface Sink<R> extends AutoCloseable {
    void accept(R record);

    /** The records that follow do not continue the ones before. */
    default void cut() {}

    /** Called after the last record, unless the task fails. */
    default void finish() {}

    @Override
    default void close() {}
  }

  /** Opens the sink of each task. */
  interface Stage<R, O> extends Serializable {
    Sink<R> open(int task, Collector<O> out, Faults faults);
  }

  <O> DataSet<O> into(Stage<R, O> stage, TypeInformation<O> type, String name) {
    return items.mapPartition(new Run<>(producer, stage, policy)).returns(type).name(name);
  }

  private static final class Run<I, R, O> extends RichMapPartitionFunction<I, O> {
    private static final long serialVersionUID = 1L;

    private final Producer<I, R> producer;
    private final Stage<R, O> stage;
    private final FaultPolicy policy;

    Run(Producer<I, R> producer, Stage<R, O> stage, FaultPolicy policy) {
      this.producer = producer;
      this.stage = stage;
      this.policy = policy;
    }

    @Override
    public void mapPartition(Iterable<I> items, Collector<O> out) {
      try (TaskFaults faults = new TaskFaults(policy, getRuntimeContext());
          Sink<R> sink =
              stage.open(getRuntimeContext().getTaskInfo().getIndexOfThisSubtask(), out, faults)) {
        for (I item : items) {
          producer.produce(item, sink, faults);
        }
        sink.finish();
      }
    }
  }
}
