package dev.drey.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A small graph with several labels, absent values, parallel edges and self-loops. */
record RandomGraph(List<Node> nodes, List<Link> links) {
  record Node(int key, List<String> labels, Integer x) {}

  record Link(int key, int source, String type, int target) {}

  static RandomGraph generate(Random random) {
    List<Node> nodes = new ArrayList<>();
    for (int key = 0, count = 3 + random.nextInt(5); key < count; key++) {
      nodes.add(
          new Node(
              key,
              Stream.of("A", "B").filter(label -> random.nextBoolean()).toList(),
              random.nextInt(4) == 0 ? null : random.nextInt(3)));
    }
    List<Link> links = new ArrayList<>();
    for (int key = 0, count = 4 + random.nextInt(8); key < count; key++) {
      links.add(
          new Link(
              key,
              random.nextInt(nodes.size()),
              random.nextInt(3) == 0 ? "S" : "R",
              random.nextInt(nodes.size())));
    }
    return new RandomGraph(nodes, links);
  }

  /**
   * Gives one vertex its labels afterwards, so that its table has labels that only some rows have.
   */
  String script() {
    Stream<String> vertices =
        nodes.stream()
            .map(
                node ->
                    "(v%d%s {k: %d, x: %s})"
                        .formatted(node.key, node.key == 0 ? "" : labels(node), node.key, node.x));
    Stream<String> edges =
        links.stream()
            .map(
                link ->
                    "(v%d)-[:%s {k: %d}]->(v%d)"
                        .formatted(link.source, link.type, link.key, link.target));
    String labelLater =
        nodes.get(0).labels.isEmpty() ? "" : "; MATCH (n {k: 0}) SET n" + labels(nodes.get(0));
    return "CREATE "
        + Stream.concat(vertices, edges).collect(Collectors.joining(", "))
        + labelLater;
  }

  private static String labels(Node node) {
    return node.labels.stream().map(label -> ":" + label).collect(Collectors.joining());
  }
}
