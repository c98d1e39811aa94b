package dev.drey.operator.path.partitioned;

import dev.drey.operator.path.search.Goal;
import dev.drey.operator.path.search.LabelLists;
import dev.drey.operator.path.search.LabelQueue;
import dev.drey.operator.path.search.PathCost;
import dev.drey.operator.path.search.Search;
import dev.drey.row.ByteReader;
import dev.drey.row.ByteWriter;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * One task's part of one search: the top-N lists of its vertices, and the labels it has put off.
 */
final class Shard {
  private final int number;
  private final Search search;
  private final int targetTasks;
  private final SparseLabels known;
  private final LabelLists labels;
  private final LabelQueue queue = new LabelQueue();
  private final LongUnaryOperator estimate;
  private final boolean unitCosts;
  private final Long2ObjectMap<List<byte[]>> rowsByTarget = new Long2ObjectLinkedOpenHashMap<>(1);

  /** By task: a cost within which all of its targets have their N paths. */
  private final Int2LongOpenHashMap reached = new Int2LongOpenHashMap(1);

  private long ceiling;
  private long announced = PathCost.INFINITE;
  private boolean changed;

  Shard(Goal goal, Opening opening, LongUnaryOperator estimate) {
    this.number = opening.number();
    this.search = opening.search();
    this.targetTasks = opening.targetTasks();
    this.known = new SparseLabels(search);
    this.labels = known.labels();
    this.estimate = estimate;
    this.unitCosts = goal.cheapest() == null;
    this.ceiling = search.limits().ceiling();
    for (Opening.Wish wish : opening.wishes()) {
      rowsByTarget.computeIfAbsent(wish.target(), unused -> new ArrayList<>(1)).add(wish.row());
    }
  }

  int number() {
    return number;
  }

  Search search() {
    return search;
  }

  SparseLabels known() {
    return known;
  }

  Long2ObjectMap<List<byte[]>> rowsByTarget() {
    return rowsByTarget;
  }

  /** Called in the task that holds the origin. */
  void start() {
    enqueue(labels.start(known.number(search.origin()), search));
  }

  void receive(ByteReader candidate) {
    enqueue(known.admit(candidate));
  }

  private void enqueue(int label) {
    if (label == LabelLists.NONE) {
      return;
    }
    changed = true;
    if (labels.hops(label) < search.limits().max()) {
      long rest = estimate.applyAsLong(known.id(labels.vertex(label)));
      queue.add(PathCost.add(labels.cost(label), rest), labels.hops(label), label);
    }
  }

  /**
   * Expands the labels within {@code reach} of the search's start, and puts the others off. Once
   * none can better a target's paths, the search retires.
   */
  void expand(double reach, Frontier frontier, Status status) {
    double startCost = PathCost.toDouble(search.start().cost());
    while (!queue.isEmpty()) {
      int order = PathCost.compare(queue.firstPriority(), ceiling);
      if (order > 0 || (order == 0 && unitCosts)) {
        queue.clear();
        return;
      }
      double distance = PathCost.toDouble(queue.firstPriority()) - startCost;
      status.busy = true;
      status.nearest = Math.min(status.nearest, distance);
      if (!unitCosts && distance > reach) {
        return;
      }
      int label = queue.removeFirst();
      if (!labels.isDropped(label)) {
        frontier.add(number, known.id(labels.vertex(label)), labels, label);
        double cost = PathCost.toDouble(labels.cost(label)) - startCost;
        status.sample(unitCosts ? 0 : cost / (labels.hops(label) - search.start().hops()));
      }
    }
  }

  /** Tells all tasks when this one's targets have their N paths, and when those get cheaper. */
  void announceTargets(int task, Mail mail) {
    if (!changed || targetTasks == 0 || rowsByTarget.isEmpty()) {
      return;
    }
    changed = false;
    long dearest = 0;
    for (long target : rowsByTarget.keySet()) {
      int last = labels.last(known.number(target));
      if (last == LabelLists.NONE) {
        return;
      }
      dearest = PathCost.max(dearest, labels.cost(last));
    }
    if (PathCost.less(dearest, announced)) {
      announced = dearest;
      for (int other = 0; other < mail.tasks(); other++) {
        ByteWriter note = mail.note(other, Mail.Kind.TARGETS_REACHED);
        note.writeVarLong(number);
        note.writeVarLong(task);
        note.writeLong(dearest);
      }
    }
  }

  void targetsReached(ByteReader note) {
    reached.put(Message.readInt(note), note.readLong());
    if (reached.size() == targetTasks) {
      long dearest = reached.values().longStream().reduce(0, PathCost::max);
      ceiling = PathCost.less(dearest, ceiling) ? dearest : ceiling;
    }
  }
}
