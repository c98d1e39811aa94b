package dev.drey.operator.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** A small random graph with ties, zero costs, parallel edges and self-loops. */
record SmallGraph(int vertices, List<Link> links) {
  /** The cost is an integer or a multiple of a half, so that sums are exact. */
  record Link(int number, int source, int target, Number cost, int colour) {}

  static SmallGraph random(Random random) {
    int vertices = 2 + random.nextInt(6);
    int floats = random.nextInt(3);
    List<Link> links = new ArrayList<>();
    // Few enough edges for brute force to list every trail.
    for (int number = 2 + random.nextInt(vertices + 2); number > 0; number--) {
      int source = random.nextInt(vertices);
      // Loops make trails many, so there are not as many as chance would give.
      int target =
          random.nextInt(8) == 0 ? source : (source + 1 + random.nextInt(vertices - 1)) % vertices;
      long whole = random.nextInt(4);
      Number cost = random.nextInt(2) < floats ? (Number) (whole / 2.0) : (Number) whole;
      links.add(new Link(links.size(), source, target, cost, random.nextInt(4)));
    }
    return new SmallGraph(vertices, links);
  }

  /**
   * Creates the graph, in several vertex and edge tables. A vertex's {@code guess[k]} is a random
   * share of its undirected distance to vertex {@code k}: never too high, and seldom consistent.
   */
  String script(Random random) {
    double[][] distances = distances();
    StringJoiner parts = new StringJoiner(", ", "CREATE ", "");
    for (int vertex = 0; vertex < vertices; vertex++) {
      List<Double> guesses =
          Arrays.stream(distances[vertex]).map(far -> far * random.nextInt(3) / 2).boxed().toList();
      String labels = vertex % 3 == 0 ? "V:W" : "V";
      parts.add("(v%d:%s {k: %d, guess: %s})".formatted(vertex, labels, vertex, guesses));
    }
    for (Link link : links) {
      parts.add(
          "(v%d)-[:R {n: %d, cost: %s, colour: %d}]->(v%d)"
              .formatted(link.source, link.number, link.cost, link.colour, link.target));
    }
    return parts.toString();
  }

  private double[][] distances() {
    final double unreachable = 1000;
    double[][] distances = new double[vertices][vertices];
    for (int vertex = 0; vertex < vertices; vertex++) {
      Arrays.fill(distances[vertex], unreachable);
      distances[vertex][vertex] = 0;
    }
    for (int round = 0; round < vertices; round++) {
      for (double[] row : distances) {
        for (Link link : links) {
          row[link.target] = Math.min(row[link.target], row[link.source] + link.cost.doubleValue());
          row[link.source] = Math.min(row[link.source], row[link.target] + link.cost.doubleValue());
        }
      }
    }
    return distances;
  }
}
