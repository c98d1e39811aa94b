package dev.drey.operator.adjacency;

import dev.drey.graph.GraphReader;
import dev.drey.planner.physical.Hop;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds each {@link Adjacency} once per task manager, dropping the least recently used to stay
 * within the limit. On a cluster this class belongs to the job, so its data goes when the job ends;
 * in an embedded engine it stays warm between statements.
 */
public final class AdjacencyCache {
  private static final Map<Key, Entry> ENTRIES = new LinkedHashMap<>(16, 0.75f, true);

  private record Key(
      Object topology, int table, long vertices, boolean forward, boolean skipsLoops) {}

  private static final class Entry {
    volatile @Nullable Adjacency adjacency;

    long bytes() {
      Adjacency loaded = adjacency;
      return loaded == null ? 0 : loaded.bytes();
    }
  }

  private AdjacencyCache() {}

  static Adjacency get(Hop.Leg leg, GraphReader graph, long limit) {
    int table = leg.table().number();
    long vertices = graph.schema().table(leg.near().table()).rowLimit();
    Key key = new Key(graph.topologyKey(table), table, vertices, leg.forward(), leg.skipsLoops());
    Entry entry;
    synchronized (ENTRIES) {
      entry = ENTRIES.get(key);
      if (entry == null) {
        makeRoom(limit - leg.bytes(graph.schema()));
        entry = new Entry();
        ENTRIES.put(key, entry);
      }
    }
    // One task loads while the others that want the same table wait.
    synchronized (entry) {
      Adjacency adjacency = entry.adjacency;
      if (adjacency == null) {
        adjacency = Adjacency.load(leg, graph);
        entry.adjacency = adjacency;
      }
      return adjacency;
    }
  }

  public static void clear() {
    synchronized (ENTRIES) {
      ENTRIES.clear();
    }
  }

  private static void makeRoom(long allowed) {
    final int mostEntries = 1024;
    long held = ENTRIES.values().stream().mapToLong(Entry::bytes).sum();
    Iterator<Entry> oldestFirst = ENTRIES.values().iterator();
    while ((held > allowed || ENTRIES.size() >= mostEntries) && oldestFirst.hasNext()) {
      held -= oldestFirst.next().bytes();
      oldestFirst.remove();
    }
  }
}
