package dev.drey.operator.path.partitioned;

import dev.drey.operator.path.search.LabelLists;
import dev.drey.operator.path.search.Search;
import dev.drey.row.ByteReader;
import dev.drey.row.ByteWriter;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** The {@link LabelLists} of one search, for whichever vertices come this task's way. */
final class SparseLabels {
  private final LabelLists labels = new LabelLists();
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap(4);
  private final LongArrayList ids = new LongArrayList();

  SparseLabels(Search search) {
    labels.reset(search);
    numbers.defaultReturnValue(-1);
  }

  LabelLists labels() {
    return labels;
  }

  /** A vertex's number in the labels, which it is given if it has none. */
  int number(long id) {
    int number = numbers.get(id);
    if (number < 0) {
      number = ids.size();
      numbers.put(id, number);
      ids.add(id);
      labels.reserve(number + 1);
    }
    return number;
  }

  /** How many vertices have a number. */
  int vertices() {
    return ids.size();
  }

  long id(int vertex) {
    return ids.getLong(vertex);
  }

  /** The id of the vertex at which a label's walk ends. */
  long idAt(int label) {
    return id(labels.vertex(label));
  }

  /** Writes a label as a candidate for the task that holds its vertex. */
  void write(int label, ByteWriter out) {
    out.writeLong(idAt(label));
    out.writeVarLong(labels.cost(label));
    out.writeVarLong(labels.hops(label));
    out.writeVarLong(labels.tie(label));
    out.writeVarLong(labels.mark(label) + 1);
    out.writeLong(labels.edge(label));
    out.writeVarLong(labels.parent(label));
  }

  /** Reads a candidate, and returns what {@link LabelLists#admit} makes of it. */
  int admit(ByteReader in) {
    int draft =
        labels.draft(
            number(in.readLong()),
            in.readVarLong(),
            Message.readInt(in),
            in.readVarLong(),
            in.readVarLong() - 1);
    return labels.admit(draft, in.readLong(), in.readVarLong());
  }

  static void skip(ByteReader in) {
    in.readLong();
    for (int costHopsTieMark = 0; costHopsTieMark < 4; costHopsTieMark++) {
      in.readVarLong();
    }
    in.readLong();
    in.readVarLong();
  }
}
