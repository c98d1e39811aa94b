package dev.drey.load;

import dev.drey.graph.Ids;
import dev.drey.records.EdgeRecord;
import dev.drey.records.Faults;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.core.fs.Path;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Stages edges where they are read, finding their ends in a map that the tasks of a worker share.
 */
final class LookupStage implements Feed.Stage<EdgeRecord, Batch> {
  private static final long serialVersionUID = 1L;

  /** The maps in use in this process, by the folder of their load. */
  private static final Map<Path, Shared> SHARED = new HashMap<>();

  private final Placement vertices;
  private final Path folder;

  LookupStage(Placement vertices, Path folder) {
    this.vertices = vertices;
    this.folder = folder;
  }

  @Override
  public Feed.Sink<EdgeRecord> open(int task, Collector<Batch> out, Faults faults) {
    Shared shared;
    synchronized (SHARED) {
      shared = SHARED.computeIfAbsent(folder, unused -> new Shared());
      shared.users++;
    }
    try {
      return new Sink(shared.map(vertices, faults), new Stager(folder, task, out), faults);
    } catch (RuntimeException | Error e) {
      release();
      throw e;
    }
  }

  private void release() {
    synchronized (SHARED) {
      SHARED.computeIfPresent(folder, (unused, shared) -> --shared.users == 0 ? null : shared);
    }
  }

  private static final class Shared {
    private int users;
    private @Nullable IdMap map;

    synchronized IdMap map(Placement vertices, Faults faults) {
      if (map == null) {
        map = new IdMap(vertices, faults);
      }
      return map;
    }
  }

  private final class Sink implements Feed.Sink<EdgeRecord> {
    private final IdMap.Cursor sources;
    private final IdMap.Cursor targets;
    private final Stager stager;
    private final Faults faults;

    Sink(IdMap ids, Stager stager, Faults faults) {
      sources = ids.new Cursor();
      targets = ids.new Cursor();
      this.stager = stager;
      this.faults = faults;
    }

    @Override
    public void accept(EdgeRecord edge) {
      long source = sources.find(edge.source());
      long target = targets.find(edge.target());
      if (source == Ids.NULL || target == Ids.NULL) {
        KeyFaults.dangling(
            faults,
            edge.origin(),
            source == Ids.NULL ? edge.source() : edge.target(),
            source == Ids.NULL);
      } else {
        stager.addEdge(edge.type(), source, target, edge.properties(), edge.origin());
      }
    }

    @Override
    public void cut() {
      stager.flush();
    }

    @Override
    public void finish() {
      stager.flush();
    }

    @Override
    public void close() {
      release();
      stager.close();
    }
  }
}
