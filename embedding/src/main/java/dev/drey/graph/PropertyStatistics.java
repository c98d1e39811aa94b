package dev.drey.graph;

import java.io.Serializable;
import java.util.Map;

/**
 * What is known about one property in one table.
 *
 * @param type exact: every value in the column has it
 * @param count how many rows have the property
 * @param distinct an estimate of how many different values there are
 * @param frequent estimated counts of the most frequent values
 * @param min no number in the column is smaller; NaN unless the column is numeric
 * @param max no number in the column is greater; NaN unless the column is numeric
 * @param bytes about how much memory the column takes when it is loaded
 */
public record PropertyStatistics(
    ColumnType type,
    long count,
    long distinct,
    Map<Object, Long> frequent,
    double min,
    double max,
    long bytes)
    implements Serializable {}
