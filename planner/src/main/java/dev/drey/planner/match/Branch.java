package dev.drey.planner.match;

import dev.drey.planner.expr.Exprs;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.pattern.Repetition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A part of a pattern that hangs off one bound vertex and that nothing else reads. Only the number
 * of its matches matters, and that depends on the anchor alone.
 */
record Branch(Variable anchor, List<Link> links) {

  /** The branches among the links that {@code from} has yet to cross. */
  static List<Branch> find(Pattern pattern, Partial from, List<Link> open) {
    List<Branch> branches = new ArrayList<>();
    List<Link> unvisited = new ArrayList<>(open);
    while (!unvisited.isEmpty()) {
      List<Link> part = takeConnected(unvisited, from);
      Set<Variable> own = new HashSet<>();
      Set<Variable> anchors = new HashSet<>();
      for (Link link : part) {
        link.edge()
            .variables()
            .forEach(variable -> (from.binds(variable) ? anchors : own).add(variable));
      }
      if (anchors.size() == 1 && isSelfContained(pattern, part, own, anchors)) {
        branches.add(new Branch(anchors.iterator().next(), part));
      }
    }
    return branches;
  }

  /** Removes the first link, and all that it is connected to through unbound vertices. */
  private static List<Link> takeConnected(List<Link> unvisited, Partial from) {
    List<Link> part = new ArrayList<>(List.of(unvisited.remove(0)));
    for (int i = 0; i < part.size(); i++) {
      for (Variable end : List.of(part.get(i).left(), part.get(i).right())) {
        if (!from.binds(end)) {
          unvisited.removeIf(link -> link.touches(end) && part.add(link));
        }
      }
    }
    return part;
  }

  private static boolean isSelfContained(
      Pattern pattern, List<Link> part, Set<Variable> own, Set<Variable> anchors) {
    if (own.stream().anyMatch(pattern.demand()::contains)) {
      return false;
    }
    Predicate<Set<Variable>> staysInside =
        reads ->
            reads.stream()
                .allMatch(variable -> own.contains(variable) || anchors.contains(variable));
    for (Link link : pattern.links()) {
      Repetition repetition = link.edge().repetition();
      if (repetition != null
          && !(part.contains(link)
              ? staysInside.test(repetition.outerVariables())
              : Collections.disjoint(own, repetition.outerVariables()))) {
        return false;
      }
    }
    return pattern.constraints().stream()
        .allMatch(
            constraint ->
                Collections.disjoint(own, constraint.variables())
                    || (staysInside.test(constraint.variables())
                        && !Exprs.isVolatile(constraint.predicate())));
  }
}
