package dev.drey.operator.flow;

import dev.drey.operator.row.Frame;
import dev.drey.operator.row.RowLayout;
import dev.drey.operator.row.RowReader;
import dev.drey.planner.expr.Variable;
import dev.drey.row.Embedding;
import java.util.List;
import org.apache.flink.api.common.functions.FlatJoinFunction;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.common.functions.GroupReduceFunction;
import org.apache.flink.api.common.functions.MapPartitionFunction;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** The ways in which rows enter a chain. */
final class ChainFunctions {
  private ChainFunctions() {}

  /** Each number that the source hands out is one slice of a scan. */
  static final class FromScan extends ChainFunction implements FlatMapFunction<Integer, Embedding> {
    private static final long serialVersionUID = 1L;
    private final Scan scan;
    private final int slices;

    FromScan(Chain chain, Scan scan, int slices) {
      super(chain);
      this.scan = scan;
      this.slices = slices;
    }

    @Override
    public void flatMap(Integer slice, Collector<Embedding> out) {
      emitTo(out);
      if (!isSatisfied()) {
        frame.weight = 1;
        scan.run(task(), new Scan.Slice(slice, slices), frame, row -> push());
      }
    }
  }

  /** Takes rows one by one, chained to the operator that made them where Flink can. */
  static final class FromRows extends ChainFunction
      implements FlatMapFunction<Embedding, Embedding> {
    private static final long serialVersionUID = 1L;
    private final RowLayout layout;
    private transient RowReader reader;

    FromRows(Chain chain, RowLayout layout) {
      super(chain);
      this.layout = layout;
    }

    @Override
    public void open(Configuration unused) {
      super.open(unused);
      reader = new RowReader(layout);
    }

    @Override
    public void flatMap(Embedding row, Collector<Embedding> out) {
      emitTo(out);
      if (!isSatisfied()) {
        reader.read(row, frame);
        push();
      }
    }
  }

  /** Merges each group into one row. As a partition function it does so even for no rows at all. */
  abstract static class Merging extends ChainFunction {
    private static final long serialVersionUID = 1L;
    private final RowLayout layout;
    private final GroupMerge merge;
    private transient RowReader reader;
    private transient GroupMerge.Merger merger;

    Merging(Chain chain, RowLayout layout, GroupMerge merge) {
      super(chain);
      this.layout = layout;
      this.merge = merge;
    }

    @Override
    public void open(Configuration unused) {
      super.open(unused);
      reader = new RowReader(layout);
      merger = merge.open(task());
    }

    final void mergeAll(Iterable<Embedding> rows, Collector<Embedding> out) {
      emitTo(out);
      if (!isSatisfied()) {
        for (Embedding row : rows) {
          reader.read(row, frame);
          merger.add(frame);
        }
        merger.finish(frame);
        frame.weight = 1;
        push();
      }
    }
  }

  static final class FromGroups extends Merging
      implements GroupReduceFunction<Embedding, Embedding> {
    private static final long serialVersionUID = 1L;

    FromGroups(Chain chain, RowLayout layout, GroupMerge merge) {
      super(chain, layout, merge);
    }

    @Override
    public void reduce(Iterable<Embedding> group, Collector<Embedding> out) {
      mergeAll(group, out);
    }
  }

  static final class FromWhole extends Merging
      implements MapPartitionFunction<Embedding, Embedding> {
    private static final long serialVersionUID = 1L;

    FromWhole(Chain chain, RowLayout layout, GroupMerge merge) {
      super(chain, layout, merge);
    }

    @Override
    public void mapPartition(Iterable<Embedding> rows, Collector<Embedding> out) {
      mergeAll(rows, out);
    }
  }

  /** Puts two rows into one frame. Their weights multiply. */
  abstract static class Pairing extends ChainFunction {
    private static final long serialVersionUID = 1L;
    private final RowLayout leftLayout;
    private final RowLayout rightLayout;
    private transient RowReader leftReader;
    private transient RowReader rightReader;
    private transient List<Variable> rightVariables;

    Pairing(Chain chain, RowLayout leftLayout, RowLayout rightLayout) {
      super(chain);
      this.leftLayout = leftLayout;
      this.rightLayout = rightLayout;
    }

    @Override
    public void open(Configuration unused) {
      super.open(unused);
      leftReader = new RowReader(leftLayout);
      rightReader = new RowReader(rightLayout);
      rightVariables = rightLayout.variables();
    }

    final void pair(Embedding left, @Nullable Embedding right, Collector<Embedding> out) {
      emitTo(out);
      if (isSatisfied()) {
        return;
      }
      long rightWeight = 1;
      if (right == null) {
        frame.setNull(rightVariables);
      } else {
        rightReader.read(right, frame);
        rightWeight = frame.weight;
      }
      leftReader.read(left, frame);
      frame.weight = Frame.times(frame.weight, rightWeight);
      push();
    }
  }

  static final class FromJoin extends Pairing
      implements FlatJoinFunction<Embedding, Embedding, Embedding> {
    private static final long serialVersionUID = 1L;

    FromJoin(Chain chain, RowLayout left, RowLayout right) {
      super(chain, left, right);
    }

    @Override
    public void join(Embedding left, @Nullable Embedding right, Collector<Embedding> out) {
      pair(left, right, out);
    }
  }

  static final class FromPairs extends Pairing
      implements FlatMapFunction<Tuple2<Embedding, Embedding>, Embedding> {
    private static final long serialVersionUID = 1L;

    FromPairs(Chain chain, RowLayout left, RowLayout right) {
      super(chain, left, right);
    }

    @Override
    public void flatMap(Tuple2<Embedding, Embedding> rows, Collector<Embedding> out) {
      pair(rows.f0, rows.f1, out);
    }
  }
}
