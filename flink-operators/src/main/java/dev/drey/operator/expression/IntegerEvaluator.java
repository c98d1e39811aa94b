package dev.drey.operator.expression;

import dev.drey.operator.row.Frame;
import org.jspecify.annotations.Nullable;

/** An expression that gives an integer or null, without boxing it. */
public abstract class IntegerEvaluator implements Evaluator {
  boolean wasNull;

  IntegerEvaluator() {}

  /** The value, which means nothing if {@link #wasNull()} afterwards. */
  public abstract long get(Frame frame);

  /** Whether the last {@link #get} found null. */
  public final boolean wasNull() {
    return wasNull;
  }

  @Override
  public final @Nullable Object evaluate(Frame frame) {
    long value = get(frame);
    return wasNull ? null : value;
  }
}
