package dev.drey.planner.bind;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of a value before the query runs. Any of these may turn out to be null. */
enum StaticType {
  ANY("any value"),
  NULL("null"),
  BOOLEAN("a boolean"),
  INTEGER("an integer"),
  FLOAT("a float"),
  STRING("a string"),
  LIST("a list"),
  MAP("a map"),
  VERTEX("a node"),
  EDGE("a relationship"),
  PATH("a path");

  private final String description;

  StaticType(String description) {
    this.description = description;
  }

  static StaticType ofValue(@Nullable Object value) {
    if (value == null) {
      return NULL;
    } else if (value instanceof Boolean) {
      return BOOLEAN;
    } else if (value instanceof Number) {
      return value instanceof Long ? INTEGER : FLOAT;
    } else if (value instanceof String) {
      return STRING;
    } else if (value instanceof List) {
      return LIST;
    }
    return value instanceof Map ? MAP : ANY;
  }

  /** Whether a value of this type can be one of {@code wanted}. */
  boolean mayBe(StaticType... wanted) {
    return this == ANY || this == NULL || Arrays.asList(wanted).contains(this);
  }

  /** The type of a value that is either of this type or of the other. */
  StaticType or(StaticType other) {
    return this == other || other == NULL ? this : this == NULL ? other : ANY;
  }

  @Override
  public String toString() {
    return description;
  }
}
