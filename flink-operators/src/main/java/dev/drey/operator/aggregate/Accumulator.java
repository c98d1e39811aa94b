package dev.drey.operator.aggregate;

import dev.drey.row.ByteReader;
import dev.drey.row.ByteWriter;
import org.jspecify.annotations.Nullable;

/**
 * The state of one aggregate in one group. Tasks each build their own, and one task merges them.
 */
interface Accumulator {
  /** Adds a value {@code times} times. */
  void add(Object value, long times);

  void write(ByteWriter out);

  /** Adds the state that another accumulator of the same kind wrote. */
  void merge(ByteReader in);

  @Nullable Object result();
}
