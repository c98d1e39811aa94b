package dev.drey.operator.expression;

import java.util.concurrent.CancellationException;

/** Ends a long evaluation once its thread is interrupted, which is how a task is cancelled. */
final class Cancellation {
  private static final int CHECK_MASK = (1 << 14) - 1;

  private int steps;

  void step() {
    if ((++steps & CHECK_MASK) == 0 && Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The statement was cancelled");
    }
  }
}
