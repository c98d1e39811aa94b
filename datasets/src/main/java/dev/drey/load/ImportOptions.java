package dev.drey.load;

import dev.drey.csv.ReadOptions;
import java.util.Set;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * How to import.
 *
 * @param skipBadRows whether a broken row is counted and left out, instead of stopping the import
 * @param rejects the file that receives the skipped rows, or null for one beside the store
 * @param edgeTypes the only edge types that are needed, or null for all. Files that hold no such
 *     edge are not read; other edges may still be imported.
 * @param idMapLimit the most bytes of id maps that a worker holds, past which edges are joined with
 *     their ends instead; null for a share of the worker's heap
 * @param splitBytes how much of a file one task reads at a time
 */
public record ImportOptions(
    ReadOptions reading,
    boolean skipBadRows,
    @Nullable Path rejects,
    @Nullable Set<String> edgeTypes,
    @Nullable Long idMapLimit,
    long splitBytes) {

  /** A split size that is chosen from the size of the input and the parallelism. */
  public static final long AUTOMATIC = 0;

  public static ImportOptions defaults() {
    return new ImportOptions(ReadOptions.defaults(), false, null, null, null, AUTOMATIC);
  }

  public ImportOptions withReading(ReadOptions options) {
    return new ImportOptions(options, skipBadRows, rejects, edgeTypes, idMapLimit, splitBytes);
  }

  public ImportOptions skippingBadRows(@Nullable Path file) {
    return new ImportOptions(reading, true, file, edgeTypes, idMapLimit, splitBytes);
  }

  public ImportOptions withEdgeTypes(Set<String> types) {
    return new ImportOptions(
        reading, skipBadRows, rejects, Set.copyOf(types), idMapLimit, splitBytes);
  }

  public ImportOptions withIdMapLimit(long bytes) {
    return new ImportOptions(reading, skipBadRows, rejects, edgeTypes, bytes, splitBytes);
  }

  public ImportOptions withSplitBytes(long bytes) {
    return new ImportOptions(reading, skipBadRows, rejects, edgeTypes, idMapLimit, bytes);
  }
}
