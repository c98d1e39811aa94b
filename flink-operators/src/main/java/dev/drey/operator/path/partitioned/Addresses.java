package dev.drey.operator.path.partitioned;

import it.unimi.dsi.fastutil.HashCommon;
import org.apache.flink.api.common.functions.Partitioner;

/**
 * Says which task gets a message. An address is a vertex, for the task that holds the vertex's
 * edges, or it is negative and names a task outright.
 */
final class Addresses implements Partitioner<Long> {
  private static final long serialVersionUID = 1L;

  static long ofTask(int task) {
    return -1L - task;
  }

  static boolean isTask(long address) {
    return address < 0;
  }

  static int taskOf(long address, int tasks) {
    return (int) (isTask(address) ? -1L - address : (HashCommon.mix(address) >>> 1) % tasks);
  }

  @Override
  public int partition(Long address, int tasks) {
    return taskOf(address, tasks);
  }
}
