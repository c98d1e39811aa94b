package dev.drey.operator.path.search;

import java.util.Arrays;

/** The labels that wait to be expanded: a binary heap by priority, and then by hops. */
public final class LabelQueue {
  private long[] priorities = new long[4];

  /** The hops in the upper half, and the label in the lower. */
  private long[] items = new long[4];

  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public long firstPriority() {
    return priorities[0];
  }

  public int firstHops() {
    return (int) (items[0] >>> Integer.SIZE);
  }

  /** Adds a label. Its priority is a {@link PathCost}. */
  public void add(long priority, int hops, int label) {
    if (size == items.length) {
      priorities = Arrays.copyOf(priorities, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    rise(size++, priority, (long) hops << Integer.SIZE | label);
  }

  public int removeFirst() {
    int first = (int) items[0];
    size--;
    // The last entry belongs near the bottom, so sink the hole all the way before placing it.
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      boolean right = child + 1 < size && precedes(priorities[child + 1], items[child + 1], child);
      hole = move(right ? child + 1 : child, hole);
    }
    rise(hole, priorities[size], items[size]);
    return first;
  }

  private void rise(int from, long priority, long item) {
    int hole = from;
    while (hole > 0 && precedes(priority, item, (hole - 1) / 2)) {
      hole = move((hole - 1) / 2, hole);
    }
    priorities[hole] = priority;
    items[hole] = item;
  }

  private int move(int from, int to) {
    priorities[to] = priorities[from];
    items[to] = items[from];
    return from;
  }

  private boolean precedes(long priority, long item, int position) {
    int order = PathCost.compare(priority, priorities[position]);
    return order != 0 ? order < 0 : item < items[position];
  }
}
