package dev.drey.planner.expr;

import java.io.Serializable;

/** One item of an {@code ORDER BY}. */
public record SortKey(Expr value, boolean descending) implements Serializable {}
