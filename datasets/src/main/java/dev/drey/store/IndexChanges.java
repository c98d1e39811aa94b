package dev.drey.store;

import dev.drey.cluster.JobRunner;
import dev.drey.error.ErrorKind;
import dev.drey.graph.Ids;
import dev.drey.graph.IndexDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.functions.RichMapPartitionFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.ExecutionEnvironment;
import org.apache.flink.api.java.io.DiscardingOutputFormat;
import org.apache.flink.util.Collector;

/** Makes the snapshot that has one index more, or one less. */
final class IndexChanges {
  private static final String BLOCKS = "blocks";

  private IndexChanges() {}

  static Snapshot create(Transaction transaction, IndexDefinition index, JobRunner runner) {
    Snapshot base = transaction.snapshot();
    List<IndexDefinition> indexes = new ArrayList<>(base.schema().indexes());
    for (IndexDefinition other : indexes) {
      if (other.name().equals(index.name())
          || (other.label().equals(index.label()) && other.property().equals(index.property()))) {
        throw ErrorKind.STORE_ERROR.error(
            "IndexAlreadyExists",
            "There is already an index named %s, on :%s(%s)."
                .formatted(other.name(), other.label(), other.property()));
      }
    }
    indexes.add(index);
    SnapshotBuilder next = new SnapshotBuilder(transaction.folder(), base);
    next.setIndexes(indexes);
    List<Long> blocks = new ArrayList<>();
    for (StoredTable table : base.tables()) {
      for (int number = 0; number < table.blocks().size(); number++) {
        if (!Indexes.keysFor(List.of(index), table, table.blocks().get(number)).isEmpty()) {
          blocks.add(Ids.of(table.schema().number(), number));
        }
      }
    }
    if (!blocks.isEmpty()) {
      ExecutionEnvironment environment = runner.newEnvironment();
      environment
          .fromCollection(blocks, Types.LONG)
          .rebalance()
          .mapPartition(new IndexBlocks(base, transaction.folder(), index.property()))
          .name("Index blocks")
          .output(new DiscardingOutputFormat<>());
      List<PlacedBlock> indexed =
          runner.run(environment, "Create index " + index.name()).getAccumulatorResult(BLOCKS);
      indexed.forEach(block -> next.put(block.table(), block.number(), block.block()));
    }
    return next.build();
  }

  static Snapshot drop(Transaction transaction, String name) {
    Snapshot base = transaction.snapshot();
    List<IndexDefinition> indexes = new ArrayList<>(base.schema().indexes());
    if (!indexes.removeIf(index -> index.name().equals(name))) {
      throw ErrorKind.STORE_ERROR.error(
          "IndexNotFound",
          "There is no index named %s. SHOW INDEXES lists those there are.".formatted(name));
    }
    SnapshotBuilder next = new SnapshotBuilder(transaction.folder(), base);
    next.setIndexes(indexes);
    for (StoredTable table : base.tables()) {
      for (int number = 0; number < table.blocks().size(); number++) {
        Block block = table.blocks().get(number);
        Set<String> keys = Indexes.keysFor(indexes, table, block);
        next.put(table.schema().number(), number, Indexes.retain(block, keys));
      }
    }
    return next.build();
  }

  /** Takes table and block numbers, packed like ids. */
  private static final class IndexBlocks extends RichMapPartitionFunction<Long, Long> {
    private static final long serialVersionUID = 1L;

    private final Snapshot snapshot;
    private final DataFolder folder;
    private final String key;

    IndexBlocks(Snapshot snapshot, DataFolder folder, String key) {
      this.snapshot = snapshot;
      this.folder = folder;
      this.key = key;
    }

    @Override
    public void mapPartition(Iterable<Long> places, Collector<Long> none) {
      ListAccumulator<PlacedBlock> indexed = new ListAccumulator<>();
      getRuntimeContext().addAccumulator(BLOCKS, indexed);
      SnapshotReader reader = new SnapshotReader(snapshot, ChunkCache.SHARED);
      try (DataFile file = folder.newFile()) {
        for (long place : places) {
          int table = Ids.table(place);
          int number = (int) Ids.row(place);
          Block block = snapshot.tables().get(table).blocks().get(number);
          Block complete =
              Indexes.complete(block, Set.of(key), id -> reader.load(block, id)::get, file);
          indexed.add(new PlacedBlock(table, number, complete));
        }
      }
    }
  }
}
