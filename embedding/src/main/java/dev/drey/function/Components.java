package dev.drey.function;

import dev.drey.function.temporal.TemporalComponents;
import dev.drey.semantics.Types;
import dev.drey.semantics.ValueText;
import dev.drey.value.CypherDuration;
import dev.drey.value.Point;
import java.time.temporal.Temporal;

/** What {@code value.key} gives for the values that are not maps or graph elements. */
public final class Components {
  private Components() {}

  /** A component of a temporal value or point. Any other type is an error. */
  public static Object get(Object value, String key) {
    if (value instanceof Temporal instant) {
      return TemporalComponents.ofInstant(instant, key);
    } else if (value instanceof CypherDuration duration) {
      return TemporalComponents.ofDuration(duration, key);
    } else if (value instanceof Point point) {
      return SpatialFunctions.component(point, key);
    }
    throw Types.mismatch(
        "." + ValueText.name(key), "a node, relationship, map, temporal value or point", value);
  }
}
