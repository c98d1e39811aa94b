package dev.drey.planner.expr;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;

/** One item of an {@code ORDER BY}. */
public record SortKey(Expr value, boolean descending) implements Serializable {
  public static List<Expr> values(List<SortKey> keys) {
    return keys.stream().map(SortKey::value).toList();
  }

  public static List<SortKey> map(List<SortKey> keys, UnaryOperator<Expr> change) {
    return keys.stream().map(key -> new SortKey(change.apply(key.value), key.descending)).toList();
  }
}
