package dev.drey.operator.path;

import static java.util.Objects.requireNonNull;

import dev.drey.operator.path.PathQuery.Kind;
import dev.drey.operator.path.PathQuery.Mode;
import dev.drey.operator.path.SmallGraph.Link;
import dev.drey.planner.pattern.Direction;
import dev.drey.semantics.Arithmetic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers a {@link PathQuery} by listing walks, one length after another. */
record BruteForce(SmallGraph graph, PathQuery query) {
  record Walk(List<Integer> vertices, List<Link> links) {
    int end() {
      return vertices.get(vertices.size() - 1);
    }

    Object total() {
      Object total = 0L;
      for (Link link : links) {
        total = requireNonNull(Arithmetic.add(total, link.cost()));
      }
      return total;
    }
  }

  /** What paths are selected by: their cost or their length. */
  double measure(Walk walk) {
    return query.kind() == Kind.CHEAPEST
        ? ((Number) walk.total()).doubleValue()
        : walk.links().size();
  }

  /** The selected paths between two vertices, best first. Ties are broken anyhow. */
  List<Walk> selected(int a, int b) {
    List<Walk> paths = new ArrayList<>();
    List<Walk> level = List.of(new Walk(List.of(a), List.of()));
    // No N-th best walk is longer, or else cutting out its cycles would give N better ones.
    int longest = query.min() + (query.count() + 1) * graph.vertices() + graph.links().size();
    for (int hops = 0; hops <= Math.min(query.max(), longest) && !level.isEmpty(); hops++) {
      if (hops >= query.min()) {
        level.stream().filter(walk -> walk.end() == b).forEach(paths::add);
      }
      level = thinned(level, hops).stream().flatMap(walk -> longer(walk, b)).toList();
    }
    paths.sort(Comparator.comparingDouble(this::measure));
    return switch (query.kind()) {
      case ALL -> paths;
      case REACHABLE -> paths.stream().limit(1).toList();
      case SHORTEST, CHEAPEST -> paths.stream().limit(query.count()).toList();
      case ALL_SHORTEST ->
          paths.stream().filter(path -> measure(path) == measure(paths.get(0))).toList();
    };
  }

  /** The walk along some edges, or nothing if the query does not allow it. */
  Optional<Walk> replay(int a, int b, List<?> edgeNumbers) {
    Optional<Walk> walk = Optional.of(new Walk(List.of(a), List.of()));
    for (Object number : edgeNumbers) {
      Link link = graph.links().get(((Long) number).intValue());
      walk = walk.flatMap(start -> step(start, link, b));
    }
    int hops = edgeNumbers.size();
    return walk.filter(whole -> whole.end() == b && hops >= query.min() && hops <= query.max());
  }

  /** Walks are endless, so of those with one length and one end only the best N go on. */
  private List<Walk> thinned(List<Walk> level, int hops) {
    if (query.mode() != Mode.WALK || query.kind() == Kind.ALL) {
      return level;
    }
    if (query.kind() == Kind.ALL_SHORTEST) {
      // Past its first edges, a shortest walk visits no vertex twice.
      return level.stream()
          .filter(
              walk ->
                  hops <= query.min()
                      || walk.vertices().subList(query.min(), hops).indexOf(walk.end()) < 0)
          .toList();
    }
    return level.stream().collect(Collectors.groupingBy(Walk::end)).values().stream()
        .flatMap(
            same ->
                same.stream()
                    .sorted(Comparator.comparingDouble(this::measure))
                    .limit(query.count()))
        .toList();
  }

  private Stream<Walk> longer(Walk walk, int b) {
    return graph.links().stream().flatMap(link -> step(walk, link, b).stream());
  }

  private Optional<Walk> step(Walk walk, Link link, int b) {
    boolean forward = link.source() == walk.end() && query.direction() != Direction.IN;
    boolean backward = link.target() == walk.end() && query.direction() != Direction.OUT;
    int a = walk.vertices().get(0);
    int next = forward ? link.target() : link.source();
    boolean allowed =
        switch (query.mode()) {
          case WALK -> true;
          case TRAIL -> !walk.links().contains(link);
          case ACYCLIC -> !walk.vertices().contains(next);
          case SIMPLE ->
              (walk.links().isEmpty() || walk.end() != a)
                  && (next == a || !walk.vertices().contains(next));
        };
    return (forward || backward) && allowed && query.allows(link, a, b)
        ? Optional.of(new Walk(plus(walk.vertices(), next), plus(walk.links(), link)))
        : Optional.empty();
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
