package dev.drey.operator.path.partitioned;

import dev.drey.operator.path.search.LabelLists;
import dev.drey.row.ByteWriter;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import org.apache.flink.util.Collector;

/**
 * The labels that a task expands in one superstep. Those of one vertex go into one message, so its
 * edges are looked up once for all searches. {@link RelaxArcs} reads them.
 */
final class Frontier {
  private static final int FULL_BYTES = 1 << 12;
  private static final int MOST_VERTICES = 1 << 16;

  private final Long2ObjectOpenHashMap<ByteWriter> byVertex = new Long2ObjectOpenHashMap<>();
  private final int task;
  private final Collector<Message> out;

  Frontier(int task, Collector<Message> out) {
    this.task = task;
    this.out = out;
  }

  void add(int search, long vertex, LabelLists labels, int label) {
    ByteWriter body = byVertex.computeIfAbsent(vertex, unused -> new ByteWriter());
    body.writeVarLong(search);
    body.writeLong(labels.cost(label));
    body.writeVarLong(labels.hops(label));
    body.writeLong(labels.tie(label));
    body.writeLong(labels.markWithTwins(label));
    body.writeLong(Tracer.pointer(task, label));
    if (body.size() >= FULL_BYTES) {
      out.collect(new Message(vertex, byVertex.remove(vertex).toByteArray()));
    } else if (byVertex.size() >= MOST_VERTICES) {
      send();
    }
  }

  void send() {
    byVertex.forEach((vertex, body) -> out.collect(new Message(vertex, body.toByteArray())));
    byVertex.clear();
  }
}
