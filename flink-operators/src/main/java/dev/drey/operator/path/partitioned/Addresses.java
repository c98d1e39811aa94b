package dev.drey.operator.path.partitioned;

import it.unimi.dsi.fastutil.HashCommon;
import org.apache.flink.api.common.functions.Partitioner;

/**
 * Says which task gets a message. An address is a vertex, for the task that holds the vertex's
 * edges, or it is negative and names a task outright.
 */
final class Addresses implements Partitioner<Long> {
  private static final long serialVersionUID = 1L;

  /** Its hash code is no vertex's, or the join would read a hub's edges for each message. */
  static long ofTask(int task) {
    return Long.MIN_VALUE + task;
  }

  static boolean isTask(long address) {
    return address < 0;
  }

  static int taskOf(long address, int tasks) {
    return (int)
        (isTask(address) ? address - Long.MIN_VALUE : (HashCommon.mix(address) >>> 1) % tasks);
  }

  @Override
  public int partition(Long address, int tasks) {
    return taskOf(address, tasks);
  }
}
