package dev.drey.operator.expand;

import dev.drey.graph.Ids;
import dev.drey.operator.adjacency.Adjacency;
import dev.drey.operator.adjacency.Neighbours;
import dev.drey.operator.chain.Stage;
import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.row.Frame;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.physical.Operator;
import java.util.List;

/**
 * Finds the common neighbours of several vertices. The shortest list leads and the others gallop
 * after it, so the work follows the smallest degree, which makes cycles and cliques worst-case
 * optimal.
 */
public record IntersectStage(List<Operator.Arm> arms, Variable to) implements Stage {
  @Override
  public Step open(Task task, Step next) {
    return new Intersection(
        task,
        arms.stream().map(arm -> new Cursor(arm, task)).toArray(Cursor[]::new),
        to.slot(),
        next);
  }

  /**
   * Where one arm stands in those of its vertex's lists that lead to the table being intersected.
   */
  private static final class Cursor {
    final Neighbours neighbours;
    final int fromSlot;
    final int edgeSlot;
    Adjacency[] lists = new Adjacency[0];
    int[] positions = new int[0];
    int[] ends = new int[0];
    int count;

    Cursor(Operator.Arm arm, Task task) {
      neighbours = task.neighbours(arm.hop());
      fromSlot = arm.from().slot();
      edgeSlot = arm.edge().slot();
    }

    /** Returns false if the vertex has no neighbour in the table. */
    boolean rewind(long vertex, int neighbourTable) {
      Adjacency[] all = neighbours.of(Ids.table(vertex));
      if (lists.length < all.length) {
        lists = new Adjacency[all.length];
        positions = new int[all.length];
        ends = new int[all.length];
      }
      int row = (int) Ids.row(vertex);
      count = 0;
      for (Adjacency list : all) {
        if (list.neighbourTable() == neighbourTable && list.start(row) < list.end(row)) {
          lists[count] = list;
          positions[count] = list.start(row);
          ends[count++] = list.end(row);
        }
      }
      return count > 0;
    }
  }

  /** Keeps the leading arm first in {@code cursors}. */
  private record Intersection(Task task, Cursor[] cursors, int toSlot, Step next) implements Step {
    @Override
    public boolean accept(Frame frame) {
      task.checkCancelled();
      Cursor leader = putShortestFirst(frame.ids);
      long from = frame.ids[leader.fromSlot];
      int row = (int) Ids.row(from);
      for (Adjacency list : leader.neighbours.of(Ids.table(from))) {
        int end = list.end(row);
        if (list.start(row) < end && rewindFollowers(frame.ids, list.neighbourTable())) {
          for (int at = list.start(row); at < end; at++) {
            frame.ids[leader.edgeSlot] = list.edge(at);
            frame.ids[toSlot] = list.neighbour(at);
            if (!follow(1, list.neighbourRow(at), frame)) {
              return false;
            }
          }
        }
      }
      return true;
    }

    private Cursor putShortestFirst(long[] ids) {
      int shortest = cursors[0].neighbours.degree(ids[cursors[0].fromSlot]);
      for (int i = 1; i < cursors.length; i++) {
        Cursor cursor = cursors[i];
        int degree = cursor.neighbours.degree(ids[cursor.fromSlot]);
        if (degree < shortest) {
          shortest = degree;
          cursors[i] = cursors[0];
          cursors[0] = cursor;
        }
      }
      return cursors[0];
    }

    private boolean rewindFollowers(long[] ids, int neighbourTable) {
      for (int i = 1; i < cursors.length; i++) {
        if (!cursors[i].rewind(ids[cursors[i].fromSlot], neighbourTable)) {
          return false;
        }
      }
      return true;
    }

    /** Emits every combination of parallel edges by which the remaining arms reach a neighbour. */
    private boolean follow(int arm, int neighbourRow, Frame frame) {
      Cursor cursor = cursors[arm];
      for (int i = 0; i < cursor.count; i++) {
        Adjacency list = cursor.lists[i];
        int end = cursor.ends[i];
        int at = list.gallop(cursor.positions[i], end, neighbourRow);
        cursor.positions[i] = at;
        for (; at < end && list.neighbourRow(at) == neighbourRow; at++) {
          frame.ids[cursor.edgeSlot] = list.edge(at);
          if (!(arm + 1 == cursors.length
              ? next.accept(frame)
              : follow(arm + 1, neighbourRow, frame))) {
            return false;
          }
        }
      }
      return true;
    }
  }
}
