package dev.drey.operator.expression;

import dev.drey.operator.row.Frame;
import org.jspecify.annotations.Nullable;

/** An expression that gives a float or null, without boxing it. */
public abstract class FloatEvaluator implements Evaluator {
  boolean wasNull;

  FloatEvaluator() {}

  /** The value, which means nothing if {@link #wasNull()} afterwards. */
  public abstract double get(Frame frame);

  /** Whether the last {@link #get} found null. */
  public final boolean wasNull() {
    return wasNull;
  }

  @Override
  public final @Nullable Object evaluate(Frame frame) {
    double value = get(frame);
    return wasNull ? null : value;
  }
}
