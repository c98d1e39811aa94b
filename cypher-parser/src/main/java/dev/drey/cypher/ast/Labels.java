package dev.drey.cypher.ast;

import java.util.List;
import java.util.Optional;

/** A condition on a vertex's labels or an edge's type. */
public sealed interface Labels {
  record Named(Name name) implements Labels {}

  /** {@code %}: any label at all. */
  record Wildcard() implements Labels {}

  record Not(Labels operand) implements Labels {}

  record All(List<Labels> operands) implements Labels {}

  record Any(List<Labels> operands) implements Labels {}

  /** The names in {@code :A:B}, or nothing if this is not such a list. */
  default Optional<List<Name>> conjunction() {
    return names(this instanceof All all ? all.operands() : List.of(this));
  }

  /** The names in {@code :A|B}, or nothing if this is not such a list. */
  default Optional<List<Name>> alternatives() {
    return names(this instanceof Any any ? any.operands() : List.of(this));
  }

  private static Optional<List<Name>> names(List<Labels> operands) {
    return operands.stream().allMatch(Named.class::isInstance)
        ? Optional.of(operands.stream().map(operand -> ((Named) operand).name()).toList())
        : Optional.empty();
  }
}
