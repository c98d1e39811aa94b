package dev.drey.planner.match;

import dev.drey.planner.expr.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Starts with a scan for every link, and again and again makes the join with the smallest result.
 * That gives bushy trees, which shuffle less than a linear plan when several parts are selective.
 */
final class BushySearch {
  private final Pattern pattern;
  private final Leaves leaves;
  private final Joins joins;
  private final Crossings crossings;

  private record Merge(List<Partial> parts, Partial result) {}

  BushySearch(Pattern pattern, Leaves leaves, Joins joins, Crossings crossings) {
    this.pattern = pattern;
    this.leaves = leaves;
    this.joins = joins;
    this.crossings = crossings;
  }

  Partial run(@Nullable Partial input) {
    List<Partial> parts = new ArrayList<>();
    if (input != null) {
      parts.add(input);
    }
    pattern.links().stream()
        .filter(link -> !link.repeats())
        .forEach(link -> parts.add(leaves.edges(link)));
    for (Variable vertex : pattern.vertices()) {
      if (parts.stream().noneMatch(part -> part.binds(vertex))) {
        parts.add(leaves.vertices(vertex));
      }
    }
    while (parts.size() > 1 || !openLinks(parts).isEmpty()) {
      Merge smallest =
          merges(parts).stream()
              .min(Comparator.comparingDouble(merge -> merge.result.rows()))
              .orElseThrow();
      parts.removeIf(part -> smallest.parts.stream().anyMatch(merged -> merged == part));
      parts.add(smallest.result);
    }
    return parts.get(0);
  }

  private List<Merge> merges(List<Partial> parts) {
    List<Merge> merges = pairs(parts, true);
    List<Link> open = openLinks(parts);
    for (Partial part : parts) {
      crossings.all(part, open).forEach(crossed -> merges.add(new Merge(List.of(part), crossed)));
    }
    return merges.isEmpty() ? pairs(parts, false) : merges;
  }

  private List<Merge> pairs(List<Partial> parts, boolean connectedOnly) {
    List<Merge> merges = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (!connectedOnly || joins.areConnected(parts.get(i), parts.get(j))) {
          merges.add(
              new Merge(
                  List.of(parts.get(i), parts.get(j)), joins.join(parts.get(i), parts.get(j))));
        }
      }
    }
    return merges;
  }

  private List<Link> openLinks(List<Partial> parts) {
    return pattern.links().stream()
        .filter(link -> parts.stream().noneMatch(part -> part.hasCrossed(link)))
        .toList();
  }
}
