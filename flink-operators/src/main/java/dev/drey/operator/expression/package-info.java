/**
 * Compiles expressions into trees of small objects that read a {@link dev.drey.operator.row.Frame}.
 *
 * <p>Every expression has a general form that works on boxed values. Where the schema or a
 * variable's kind settles the type, it also has a form that works on {@code long} or {@code double}
 * and allocates nothing. No value is changed once it has been made.
 */
package dev.drey.operator.expression;
