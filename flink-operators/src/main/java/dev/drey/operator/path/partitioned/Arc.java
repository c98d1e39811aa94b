package dev.drey.operator.path.partitioned;

import dev.drey.graph.Ids;
import org.apache.flink.api.java.tuple.Tuple4;

/**
 * An edge as paths are joined with it: where it is entered, its id, where it leads and its cost. In
 * a hash join each task also has a relay, an arc at the task's own address, through which earlier
 * matches pass.
 */
@SuppressWarnings("unchecked") // The inherited copy() narrows a generic return type.
public final class Arc extends Tuple4<Long, Long, Long, Long> {
  /** In place of a cost that depends on the row, or that is an error if a path gets here. */
  static final long UNPRICED = -2;

  private static final long serialVersionUID = 1L;

  /** For Flink's serializer. */
  public Arc() {}

  Arc(long from, long edge, long to, long cost) {
    super(from, edge, to, cost);
  }

  static Arc relay(int task) {
    return new Arc(Addresses.ofTask(task), Ids.NULL, Ids.NULL, 0);
  }

  boolean isRelay() {
    return Addresses.isTask(f0);
  }

  long from() {
    return f0;
  }

  long edge() {
    return f1;
  }

  long to() {
    return f2;
  }

  long cost() {
    return f3;
  }
}
