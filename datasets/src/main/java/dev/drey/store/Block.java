package dev.drey.store;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Describes up to {@link Table#BLOCK_ROWS} rows that have been written. It is small. */
public final class Block implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Stands where a table has no rows. */
  static final Block HOLE = new Block(0, Map.of());

  private final int rows;
  private final Map<ColumnId, Chunk> chunks;

  Block(int rows, Map<ColumnId, Chunk> chunks) {
    this.rows = rows;
    this.chunks = Collections.unmodifiableMap(new TreeMap<>(chunks));
  }

  /** How many rows there are, deleted ones included. */
  public int rows() {
    return rows;
  }

  /** The columns in which some row has a value. */
  Map<ColumnId, Chunk> chunks() {
    return chunks;
  }

  /** How many rows have a value in a column. */
  int count(ColumnId column) {
    Chunk chunk = chunks.get(column);
    return chunk == null ? 0 : chunk.layout().count();
  }
}
