package dev.drey.graph;

import java.io.Serializable;
import java.util.Map;

/** The vertices or edges that are stored together, with what is known about them. */
public sealed interface Table extends Serializable permits VertexTable, EdgeTable {
  /** Rows are stored, cached and skipped in blocks of this many. */
  int BLOCK_ROWS = 1 << 16;

  int number();

  /** One more than the highest row number. Rows below it may be deleted or never used. */
  long rowLimit();

  /** How many rows hold an element. */
  long count();

  /** Every property that some row may have. */
  Map<String, PropertyStatistics> properties();
}
