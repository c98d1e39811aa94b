package dev.drey.operator.path;

import dev.drey.planner.pattern.Direction;
import dev.drey.planner.pattern.Repetition;
import java.util.Random;

/**
 * A random question about the paths between all pairs of vertices of a {@link SmallGraph}.
 *
 * @param skipped the colour of the edges that the selector leaves out
 * @param known the ends that are matched before the path: a, b or both
 */
record PathQuery(
    Kind kind,
    int count,
    Mode mode,
    Direction direction,
    int min,
    int max,
    Skipped skipped,
    String known,
    boolean estimates) {
  enum Kind {
    ALL,
    REACHABLE,
    SHORTEST,
    ALL_SHORTEST,
    CHEAPEST
  }

  enum Mode {
    WALK,
    TRAIL,
    ACYCLIC,
    /** No vertex repeats, but a path may end where it starts. */
    SIMPLE
  }

  enum Skipped {
    NONE,
    ZERO,
    /** The number of the known end, so that the selector differs from row to row. */
    BY_ROW
  }

  static PathQuery random(Random random) {
    Kind kind = random.nextInt(4) == 0 ? Kind.CHEAPEST : pick(random, Kind.values());
    Mode mode = pick(random, Mode.values());
    int min = random.nextInt(3) == 0 ? random.nextInt(4) : 1;
    boolean listsWalks = mode == Mode.WALK && (kind == Kind.ALL || kind == Kind.REACHABLE);
    int max = listsWalks || random.nextBoolean() ? random.nextInt(5) : Repetition.UNBOUNDED;
    String known = pick(random, new String[] {"a", "b", "a, b"});
    return new PathQuery(
        kind,
        random.nextBoolean() ? 1 : 2 + random.nextInt(4),
        mode,
        pick(random, Direction.values()),
        min,
        Math.max(min, max),
        pick(random, Skipped.values()),
        known,
        kind == Kind.CHEAPEST && known.length() > 1 && random.nextBoolean());
  }

  private static <T> T pick(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Whether the selector lets an edge be part of a path between two ends. */
  boolean allows(SmallGraph.Link link, int a, int b) {
    return skipped == Skipped.NONE
        || link.colour() != (skipped == Skipped.ZERO ? 0 : known.equals("b") ? b : a);
  }

  /** Returns the ends, then the cost if there is one, and then the edges' numbers if wanted. */
  String text(boolean withEdges) {
    String selector =
        switch (skipped) {
          case NONE -> "";
          case ZERO -> " | e.colour <> 0";
          case BY_ROW -> " | e.colour <> row";
        };
    String pattern =
        "%s (a:V)%s[e:R*%d..%s%s]%s(b:V)"
            .formatted(
                mode,
                direction == Direction.IN ? "<-" : "-",
                min,
                max == Repetition.UNBOUNDED ? "" : max,
                selector,
                direction == Direction.OUT ? "->" : "-");
    String match =
        switch (kind) {
          case ALL, REACHABLE -> pattern;
          case SHORTEST -> "SHORTEST " + count + " " + pattern;
          case ALL_SHORTEST -> "ALL SHORTEST " + pattern;
          case CHEAPEST ->
              "%s CHEAPEST %d SUM e.cost AS total %s"
                  .formatted(pattern, count, estimates ? "ESTIMATE v | v.guess[b.k]" : "");
        };
    return "MATCH %s WITH %s, %s.k AS row MATCH %s RETURN %s a.k, b.k%s%s"
        .formatted(
            known.replaceAll("\\w", "($0:V)"),
            known,
            known.substring(0, 1),
            match,
            kind == Kind.REACHABLE ? "DISTINCT" : "",
            kind == Kind.CHEAPEST ? ", total" : "",
            withEdges ? ", [r IN e | r.n]" : "");
  }
}
