package dev.drey.planner.bind;

import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.pattern.Repetition;
import java.util.List;
import java.util.Optional;

/** The least and the most edges of a path. */
record HopBounds(int min, int max) {
  static final HopBounds ANY = new HopBounds(0, Repetition.UNBOUNDED);

  /**
   * The bounds that say just what {@code condition} says, if it compares the length with an
   * integer.
   */
  static Optional<HopBounds> of(Expr condition, Variable edges, Expr path) {
    if (!(condition instanceof Expr.Binary test)) {
      return Optional.empty();
    }
    List<Expr> lengths =
        List.of(
            new Expr.Call("length", List.of(path)),
            new Expr.Call("size", List.of(edges)),
            new Expr.Call("size", List.of(new Expr.Call("relationships", List.of(path)))));
    boolean lengthFirst = lengths.contains(test.left());
    if ((!lengthFirst && !lengths.contains(test.right()))
        || !((lengthFirst ? test.right() : test.left()) instanceof Expr.Literal literal)
        || !(literal.value() instanceof Long number)) {
      return Optional.empty();
    }
    int hops = (int) Math.max(-1, Math.min(number, Repetition.UNBOUNDED - 1));
    return switch (test.operation()) {
      case EQUAL -> Optional.of(new HopBounds(hops, hops));
      case LESS -> Optional.of(lengthFirst ? atMost(hops - 1) : atLeast(hops + 1));
      case LESS_OR_EQUAL -> Optional.of(lengthFirst ? atMost(hops) : atLeast(hops));
      case GREATER -> Optional.of(lengthFirst ? atLeast(hops + 1) : atMost(hops - 1));
      case GREATER_OR_EQUAL -> Optional.of(lengthFirst ? atLeast(hops) : atMost(hops));
      default -> Optional.empty();
    };
  }

  /** What both allow. If that is nothing, it is {@code *1..0}. */
  HopBounds and(HopBounds other) {
    int least = Math.max(min, other.min);
    int most = Math.min(max, other.max);
    return least > most ? new HopBounds(1, 0) : new HopBounds(least, most);
  }

  private static HopBounds atLeast(int hops) {
    return new HopBounds(hops, Repetition.UNBOUNDED);
  }

  private static HopBounds atMost(int hops) {
    return new HopBounds(0, hops);
  }
}
