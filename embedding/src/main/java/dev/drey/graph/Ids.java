package dev.drey.graph;

/**
 * The 64-bit id of a vertex or edge: its table's number above its row's number. Vertex and edge
 * tables share one numbering, and an element keeps its id for life.
 */
public final class Ids {
  /** What an id slot holds for null. */
  public static final long NULL = -1;

  private static final int ROW_BITS = 40;

  private Ids() {}

  public static long of(int table, long row) {
    return (long) table << ROW_BITS | row;
  }

  public static int table(long id) {
    return (int) (id >>> ROW_BITS);
  }

  public static long row(long id) {
    return id & ((1L << ROW_BITS) - 1);
  }
}
