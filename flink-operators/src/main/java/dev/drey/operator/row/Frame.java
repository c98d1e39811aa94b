package dev.drey.operator.row;

import org.jspecify.annotations.Nullable;

/**
 * The working row of a chain of operators. It is overwritten in place, so nothing is allocated or
 * copied between them. Variables are found at their slots.
 */
public final class Frame {
  /** Vertex and edge variables, with {@link Ids#NULL} for null. */
  public final long[] ids;

  /** All other variables. */
  public final @Nullable Object[] values;

  /**
   * How many equal rows this one stands for. An operator that changes it puts it back afterwards.
   */
  public long weight = 1;

  public Frame(int slots) {
    ids = new long[slots];
    values = new Object[slots];
  }
}
