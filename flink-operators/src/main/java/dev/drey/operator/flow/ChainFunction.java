package dev.drey.operator.flow;

import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.row.EmbeddingType;
import dev.drey.operator.row.Frame;
import dev.drey.operator.row.RowWriter;
import dev.drey.row.Embedding;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.AbstractRichFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.typeutils.ResultTypeQueryable;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.util.Collector;

/** The Flink functions that run a {@link Chain}. They differ in how rows reach its first step. */
abstract class ChainFunction extends AbstractRichFunction
    implements ResultTypeQueryable<Embedding> {
  private static final long serialVersionUID = 1L;

  private final Chain chain;
  private transient Task task;
  private transient Step first;
  private transient Collector<Embedding> output;
  private transient boolean satisfied;
  private transient boolean failed;
  transient Frame frame;

  ChainFunction(Chain chain) {
    this.chain = chain;
  }

  @Override
  @SuppressWarnings(
      "NullAway") // The collector arrives with the first row, before anything is emitted.
  public void open(Configuration unused) {
    task = chain.setup().open(getRuntimeContext());
    frame = task.newFrame();
    RowWriter writer = new RowWriter(chain.output(), task.expressions());
    LongCounter bytes =
        chain.bytesCounter() == null ? new LongCounter() : task.counter(chain.bytesCounter());
    first =
        Stage.open(
            chain.stages(),
            task,
            row -> {
              Embedding written = writer.write(row);
              bytes.add((long) written.bytes().length);
              output.collect(written);
              return true;
            });
    satisfied = false;
    failed = false;
    output = null;
  }

  final Task task() {
    return task;
  }

  /** Whether the chain has said that it wants no more rows. */
  final boolean isSatisfied() {
    return satisfied;
  }

  final void emitTo(Collector<Embedding> collector) {
    output = collector;
  }

  /** Runs the row in {@link #frame} through the chain. */
  final boolean push() {
    failed = true;
    satisfied = !first.accept(frame);
    failed = false;
    return !satisfied;
  }

  /** Flink closes a function before its output, which lets steps push on what they held back. */
  @Override
  public void close() {
    if (output != null && !failed && !Thread.currentThread().isInterrupted()) {
      task.finish();
    }
  }

  @Override
  public TypeInformation<Embedding> getProducedType() {
    return EmbeddingType.INSTANCE;
  }
}
