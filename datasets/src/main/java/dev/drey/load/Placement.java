package dev.drey.load;

import dev.drey.graph.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The tables of a graph, and the rows that each batch takes in them.
 *
 * @param tables by number
 * @param batches in the order of their rows within each table
 */
record Placement(List<Batch.Kind> tables, List<Placed> batches) implements Serializable {
  /** The rarer label sets beyond this many share one table. */
  static final int MAX_VERTEX_TABLES = 128;

  /** A block ends early at this size, which bounds the memory to write and to read it. */
  private static final long MAX_BLOCK_BYTES = 32 << 20;

  private static final Batch.Vertices UNLABELLED = new Batch.Vertices("", Set.of());

  /** A batch whose rows follow each other from {@code firstRow}. */
  record Placed(Batch batch, int table, long firstRow) implements Serializable {}

  static Placement ofVertices(Iterable<Batch> staged) {
    List<Batch> batches = sorted(staged);
    Map<Set<String>, Long> sizes = new LinkedHashMap<>();
    for (Batch batch : batches) {
      Set<String> labels = ((Batch.Vertices) batch.kind()).labels();
      if (labels != null) {
        sizes.merge(labels, (long) batch.rows(), Long::sum);
      }
    }
    Set<Set<String>> common =
        sizes.entrySet().stream()
            .sorted(Map.Entry.<Set<String>, Long>comparingByValue().reversed())
            .limit(MAX_VERTEX_TABLES - 1)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    return new Placement(List.of(), List.of())
        .with(
            batches,
            kind ->
                kind instanceof Batch.Vertices vertices && common.contains(vertices.labels())
                    ? new Batch.Vertices("", vertices.labels())
                    : UNLABELLED);
  }

  Placement withEdges(Iterable<Batch> staged) {
    return with(sorted(staged), kind -> kind);
  }

  /** About how much memory the ids of the vertices take in an {@link IdMap}. */
  long idMapBytes() {
    return batches.stream().mapToLong(placed -> placed.batch().idMapBytes()).sum();
  }

  private Placement with(List<Batch> more, UnaryOperator<Batch.Kind> tableOf) {
    List<Batch.Kind> allTables = new ArrayList<>(tables);
    List<Placed> placed = new ArrayList<>(batches);
    Map<Batch.Kind, List<Batch>> byTable =
        more.stream()
            .collect(
                Collectors.groupingBy(
                    batch -> tableOf.apply(batch.kind()), LinkedHashMap::new, Collectors.toList()));
    byTable.forEach(
        (table, ofTable) -> {
          long row = 0;
          long blockBytes = 0;
          for (Batch batch : ofTable) {
            if (blockBytes > MAX_BLOCK_BYTES) {
              row += Math.floorMod(-row, Table.BLOCK_ROWS);
              blockBytes = 0;
            }
            placed.add(new Placed(batch, allTables.size(), row));
            row += batch.rows();
            long inLastBlock = Math.min(batch.rows(), row % Table.BLOCK_ROWS);
            blockBytes =
                (inLastBlock == batch.rows() ? blockBytes : 0)
                    + batch.rowBytes() * inLastBlock / batch.rows();
          }
          allTables.add(table);
        });
    return new Placement(allTables, placed);
  }

  private static List<Batch> sorted(Iterable<Batch> staged) {
    List<Batch> batches = new ArrayList<>();
    staged.forEach(batches::add);
    batches.sort(Comparator.comparing(Batch::order, Batch.Order.ASCENDING));
    return batches;
  }
}
