package dev.drey.planner.expr;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One aggregate of a group.
 *
 * @param function the lower-case name
 * @param arguments empty for {@code count(*)}
 * @param order the order in which the rows must reach the function. The binder leaves it empty, and
 *     the planner fills it in from the {@code ORDER BY} and {@code UNWIND} clauses upstream.
 */
public record Aggregation(
    Variable result, String function, boolean distinct, List<Expr> arguments, List<SortKey> order)
    implements Serializable {
  /** The planner's own function that gives the place of a group's first row in {@code order}. */
  public static final String FIRST_PLACE = "firstplace";

  public static Aggregation of(Variable result, String function, Expr... arguments) {
    return new Aggregation(result, function, false, List.of(arguments), List.of());
  }

  public List<Expr> reads() {
    return Stream.concat(arguments.stream(), SortKey.values(order).stream()).toList();
  }

  /** Whether repeating an input row leaves the result as it is. */
  public boolean ignoresDuplicates() {
    return distinct || Set.of("min", "max", FIRST_PLACE).contains(function);
  }

  public Aggregation map(UnaryOperator<Expr> change) {
    return new Aggregation(
        result,
        function,
        distinct,
        arguments.stream().map(change).toList(),
        SortKey.map(order, change));
  }
}
