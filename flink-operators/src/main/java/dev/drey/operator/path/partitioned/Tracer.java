package dev.drey.operator.path.partitioned;

import dev.drey.operator.chain.Task;
import dev.drey.operator.path.search.IdArrays;
import dev.drey.operator.path.search.LabelLists;
import dev.drey.operator.path.search.Rank;
import dev.drey.operator.path.search.Route;
import dev.drey.row.ByteReader;
import dev.drey.row.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Rebuilds paths after a search, by following predecessors from task to task. A trace gathers edges
 * on its way back to the origin, and returns as a route to the task that asked for it.
 */
final class Tracer {
  private final Task context;
  private final int task;
  private final List<Consumer<Route>> askers = new ArrayList<>();

  /** Labels still to follow, each with the number of edges gathered before it. */
  private final IntArrayList stack = new IntArrayList();

  Tracer(Task context) {
    this.context = context;
    this.task = context.index();
  }

  /** Names a label, or an asker, in any task. */
  static long pointer(int task, int number) {
    return (long) task << Integer.SIZE | number;
  }

  private static int taskOf(long pointer) {
    return (int) (pointer >>> Integer.SIZE);
  }

  /** Asks for the routes to a vertex of this task. */
  void traceAll(Shard shard, int vertex, Consumer<Route> asker, Mail mail) {
    LabelLists labels = shard.known().labels();
    long returnTo = pointer(task, askers.size());
    askers.add(asker);
    for (int label = labels.best(vertex);
        label != LabelLists.NONE;
        label = labels.nextSelected(label)) {
      follow(shard, label, new Trace(returnTo, labels.rank(label), new LongArrayList()), mail);
    }
  }

  /** Goes on with a trace that has come from another task. */
  void resume(Shard shard, ByteReader note, Mail mail) {
    follow(shard, Message.readInt(note), Trace.read(note), mail);
  }

  void deliver(ByteReader note) {
    deliver(Trace.read(note));
  }

  /** Forgets the askers, once no trace is under way. */
  void clear() {
    askers.clear();
  }

  private void follow(Shard shard, int from, Trace trace, Mail mail) {
    LabelLists labels = shard.known().labels();
    LongArrayList edges = trace.edges();
    push(from, edges.size());
    while (!stack.isEmpty()) {
      context.checkCancelled();
      edges.size(stack.popInt());
      int label = stack.popInt();
      if (labels.twin(label) != LabelLists.NONE) {
        push(labels.twin(label), edges.size());
      }
      long parent = labels.parent(label);
      if (parent == LabelLists.NONE) {
        finish(trace, mail);
        continue;
      }
      edges.add(labels.edge(label));
      if (taskOf(parent) == task) {
        push((int) parent, edges.size());
      } else {
        ByteWriter note = mail.note(taskOf(parent), Mail.Kind.TRACE);
        note.writeVarLong(shard.number());
        note.writeVarLong((int) parent);
        trace.write(note);
      }
    }
  }

  private void push(int label, int gathered) {
    stack.push(label);
    stack.push(gathered);
  }

  private void finish(Trace trace, Mail mail) {
    if (taskOf(trace.returnTo()) == task) {
      deliver(trace);
    } else {
      trace.write(mail.note(taskOf(trace.returnTo()), Mail.Kind.ROUTE));
    }
  }

  private void deliver(Trace trace) {
    long[] edges = LongArrays.reverse(trace.edges().toLongArray());
    askers.get((int) trace.returnTo()).accept(new Route(edges, trace.rank()));
  }

  private record Trace(long returnTo, Rank rank, LongArrayList edges) {
    void write(ByteWriter out) {
      out.writeVarLong(returnTo);
      rank.write(out);
      IdArrays.write(edges.toLongArray(), out);
    }

    static Trace read(ByteReader in) {
      return new Trace(in.readVarLong(), Rank.read(in), LongArrayList.wrap(IdArrays.read(in)));
    }
  }
}
