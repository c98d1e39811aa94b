package dev.drey.cypher.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The body of {@code WITH}, {@code RETURN} or {@code SELECT}.
 *
 * @param star whether every variable in scope comes before {@code items}
 * @param grouping null in Cypher, where the items without aggregates are the grouping keys
 */
public record Projection(
    boolean distinct,
    boolean star,
    List<Item> items,
    @Nullable Grouping grouping,
    List<SortItem> order,
    @Nullable Expression skip,
    @Nullable Expression limit) {

  /**
   * @param text the expression as typed, which names a column that has no alias
   */
  public record Item(Expression value, @Nullable Name alias, String text) {}

  public record SortItem(Expression value, boolean descending, String text) {}

  /** PGQL's {@code GROUP BY} and {@code HAVING}, either of which may be absent. */
  public record Grouping(List<Item> keys, @Nullable Expression having) {}
}
