package dev.drey.benchmark.peer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The counts that Gradoop's planner needs, each kind in a file of {@code key,count} lines. */
final class GradoopStatistics {
  private final Map<String, Long> vertices = new TreeMap<>();
  private final Map<String, Long> edges = new TreeMap<>();
  private final Set<String> firstNames = new HashSet<>();
  private final End sources = new End("source");
  private final End targets = new End("target");

  /** What is known about one end of all edges. */
  private record End(String name, Map<String, Long> edges, Map<String, Set<String>> vertices) {
    End(String name) {
      this(name, new TreeMap<>(), new TreeMap<>());
    }

    void add(String type, String vertex, String label) {
      edges.merge(label + "," + type, 1L, Long::sum);
      vertices.computeIfAbsent(type, first -> new HashSet<>()).add(vertex);
    }
  }

  void addVertex(String label) {
    vertices.merge(label, 1L, Long::sum);
  }

  /** The one property that Gradoop's queries filter on. */
  void addFirstName(String name) {
    firstNames.add(name);
  }

  void addEdge(String type, String source, String sourceLabel, String target, String targetLabel) {
    edges.merge(type, 1L, Long::sum);
    sources.add(type, source, sourceLabel);
    targets.add(type, target, targetLabel);
  }

  void write(Path folder) throws IOException {
    write(folder, "vertex_count", vertices.values().stream().reduce(0L, Long::sum));
    write(folder, "edge_count", edges.values().stream().reduce(0L, Long::sum));
    write(folder, "vertex_count_by_label", vertices);
    write(folder, "edge_count_by_label", edges);
    write(folder, "distinct_vertex_properties", Map.of("firstName", firstNames.size()));
    write(
        folder,
        "distinct_vertex_properties_by_label",
        Map.of("Person,firstName", firstNames.size()));
    write(folder, "distinct_edge_properties", Map.of());
    write(folder, "distinct_edge_properties_by_label", Map.of());
    for (End end : List.of(sources, targets)) {
      Map<String, Integer> distinct = new TreeMap<>();
      end.vertices.forEach((type, ids) -> distinct.put(type, ids.size()));
      write(folder, "edge_count_by_" + end.name + "_vertex_and_edge_label", end.edges);
      write(folder, "distinct_" + end.name + "_vertex_count_by_edge_label", distinct);
      write(
          folder,
          "distinct_" + end.name + "_vertex_count",
          end.vertices.values().stream().flatMap(Set::stream).distinct().count());
    }
  }

  private static void write(Path folder, String name, long count) throws IOException {
    Files.writeString(folder.resolve(name), count + "\n");
  }

  private static void write(Path folder, String name, Map<String, ? extends Number> counts)
      throws IOException {
    Files.write(
        folder.resolve(name),
        counts.entrySet().stream().map(count -> count.getKey() + "," + count.getValue()).toList());
  }
}
