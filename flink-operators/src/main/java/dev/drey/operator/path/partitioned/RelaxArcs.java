package dev.drey.operator.path.partitioned;

import static java.util.Objects.requireNonNull;

import dev.drey.operator.chain.Task;
import dev.drey.operator.path.search.EdgeRules;
import dev.drey.operator.path.search.LabelLists;
import dev.drey.operator.path.search.PathCost;
import dev.drey.operator.path.search.Search;
import dev.drey.row.ByteReader;
import dev.drey.row.ByteWriter;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RichFlatJoinFunction;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Takes the labels of a {@link Frontier} across edges, and combines the candidates before they are
 * shuffled: it keeps top-N lists of its own, as far as a fixed amount of memory goes, and sends
 * only what enters them. It learns of searches from the {@link Opening}s that pass its relay.
 */
final class RelaxArcs extends RichFlatJoinFunction<Message, Arc, Message> {
  private static final long serialVersionUID = 1L;
  private static final int MOST_LABELS = 1 << 18;

  private final PathSetup setup;
  private transient Int2ObjectOpenHashMap<Combiner> combiners;
  private transient InputRows rows;
  private transient EdgeRules rules;
  private transient LongCounter relaxations;
  private transient @Nullable Collector<Message> collector;
  private transient int batch;
  private transient int labelsHeld;

  private static final class Combiner {
    final Search search;
    final byte[] row;
    SparseLabels best;
    int sent;

    Combiner(Opening opening) {
      search = opening.search();
      row = opening.row();
      best = new SparseLabels(search);
    }
  }

  RelaxArcs(PathSetup setup) {
    this.setup = setup;
  }

  @Override
  public void open(Configuration unused) {
    if (getIterationRuntimeContext().getSuperstepNumber() == 1) {
      Task task = setup.task().open(getRuntimeContext());
      combiners = new Int2ObjectOpenHashMap<>();
      rows = new InputRows(setup, task);
      rules = new EdgeRules(setup.goal(), task);
      relaxations = task.counter(setup.goal().relaxationCounter());
    }
  }

  @Override
  public void join(Message message, Arc arc, Collector<Message> out) {
    ByteReader in = new ByteReader(message.body());
    if (arc.isRelay()) {
      if (Mail.Kind.read(in) == Mail.Kind.OPENING) {
        learn(Opening.read(setup.goal(), in));
      }
      out.collect(message);
      return;
    }
    // Flink closes a function after a failure too, when nothing must be sent.
    collector = null;
    while (in.hasMore()) {
      relax(in, arc);
    }
    if (labelsHeld > MOST_LABELS) {
      send(out);
      for (Combiner combiner : combiners.values()) {
        combiner.best = new SparseLabels(combiner.search);
        combiner.sent = 0;
      }
      labelsHeld = 0;
    }
    collector = out;
  }

  private void learn(Opening opening) {
    if (opening.batch() != batch) {
      batch = opening.batch();
      combiners.clear();
      labelsHeld = 0;
    }
    combiners.put(opening.number(), new Combiner(opening));
  }

  private void relax(ByteReader in, Arc arc) {
    Combiner combiner = requireNonNull(combiners.get(Message.readInt(in)));
    long cost = in.readLong();
    int hops = Message.readInt(in);
    long tie = in.readLong();
    long mark = in.readLong();
    long parent = in.readLong();
    long edge = arc.edge();
    long step = arc.cost();
    if (step == Arc.UNPRICED) {
      rules.bind(rows.read(combiner.row));
      step = rules.cost(edge);
    }
    Search search = combiner.search;
    if (step == PathCost.BLOCKED || !search.permits(hops, mark, edge, arc.to())) {
      return;
    }
    relaxations.add(1L);
    long sum = PathCost.add(cost, step);
    int vertex = combiner.best.number(arc.to());
    LabelLists labels = combiner.best.labels();
    if (!labels.isTooDear(vertex, sum)) {
      long tieAfter = search.tieAfter(hops, tie, edge);
      int draft = labels.draft(vertex, sum, hops + 1, tieAfter, search.markAfter(hops, mark, edge));
      labels.admit(draft, edge, parent);
      labelsHeld += labels.size() - draft;
    }
  }

  private void send(Collector<Message> out) {
    Mail mail = new Mail(getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks(), out);
    for (var entry : combiners.int2ObjectEntrySet()) {
      Combiner combiner = entry.getValue();
      LabelLists labels = combiner.best.labels();
      for (; combiner.sent < labels.size(); combiner.sent++) {
        if (!labels.isDropped(combiner.sent)) {
          long vertex = combiner.best.id(labels.vertex(combiner.sent));
          ByteWriter note = mail.note(Addresses.taskOf(vertex, mail.tasks()), Mail.Kind.CANDIDATE);
          note.writeVarLong(entry.getIntKey());
          combiner.best.write(combiner.sent, note);
        }
      }
    }
    mail.sendAll();
  }

  /** Flink closes a function at the end of each superstep, while its output is still open. */
  @Override
  public void close() {
    Collector<Message> out = collector;
    collector = null;
    if (out != null && !Thread.currentThread().isInterrupted()) {
      send(out);
    }
  }
}
