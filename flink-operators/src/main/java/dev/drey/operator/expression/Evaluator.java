package dev.drey.operator.expression;

import dev.drey.operator.row.Frame;
import org.jspecify.annotations.Nullable;

/** A compiled expression, used by one thread. */
public interface Evaluator {
  @Nullable Object evaluate(Frame frame);

  /** Whether the value is true rather than false or null. */
  interface Condition {
    boolean holds(Frame frame);
  }

  /** The id of the vertex or edge that is the value, or {@link Ids#NULL}. */
  interface Id {
    long id(Frame frame);
  }
}
