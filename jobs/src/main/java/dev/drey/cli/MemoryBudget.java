package dev.drey.cli;

import org.jspecify.annotations.Nullable;

/**
 * How the memory of the process is divided. bin/drey sets the heap from {@code --memory}, and
 * Flink's off-heap memory is in proportion to the heap.
 */
record MemoryBudget(long heapBytes) {
  static final long MINIMUM_BYTES = 384L << 20;

  /** Class data, compiled code, thread stacks and the collector's tables. */
  private static final long JVM_BYTES = 192L << 20;

  /** The budget of this process, within {@code totalBytes} if that is given. */
  static MemoryBudget of(@Nullable Long totalBytes) {
    long heap = Runtime.getRuntime().maxMemory();
    return new MemoryBudget(
        totalBytes == null ? heap : Math.min(heap, (long) ((totalBytes - JVM_BYTES) * 0.6)));
  }

  long managedBytes() {
    return heapBytes / 2;
  }

  long networkBytes() {
    return heapBytes / 10;
  }

  /** The most parallel tasks that still leave each of {@code jobs} enough to work with. */
  int affordableParallelism(int jobs) {
    long bySorters = managedBytes() / jobs / (48L << 20);
    // An exchange has a channel of two 32 KB buffers between every two tasks.
    long byExchanges = (long) Math.sqrt((double) networkBytes() / jobs / (16 * (64L << 10)));
    return (int) Math.max(1, Math.min(bySorters, byExchanges));
  }
}
