package dev.drey.semantics;

import dev.drey.error.ErrorKind;
import dev.drey.graph.EdgeRef;
import dev.drey.graph.PathRef;
import dev.drey.graph.VertexRef;
import dev.drey.value.CypherDuration;
import dev.drey.value.Edge;
import dev.drey.value.Path;
import dev.drey.value.Point;
import dev.drey.value.Vertex;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The types of values, in the order in which {@code ORDER BY} sorts them. */
public enum ValueType {
  MAP,
  NODE,
  RELATIONSHIP,
  LIST,
  PATH,
  POINT,
  ZONED_DATETIME,
  LOCAL_DATETIME,
  DATE,
  ZONED_TIME,
  LOCAL_TIME,
  DURATION,
  /** The engine's own state. No query sees it. */
  BYTES,
  STRING,
  BOOLEAN,
  /** Integers and floats sort together, by value. */
  INTEGER,
  FLOAT,
  NULL;

  private static final ClassValue<ValueType> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected ValueType computeValue(Class<?> type) {
          return ofClass(type);
        }
      };

  public static ValueType of(@Nullable Object value) {
    if (value instanceof Long) {
      return INTEGER;
    } else if (value instanceof String) {
      return STRING;
    } else if (value instanceof Double) {
      return FLOAT;
    } else if (value instanceof VertexRef) {
      return NODE;
    } else if (value instanceof EdgeRef) {
      return RELATIONSHIP;
    } else if (value instanceof Boolean) {
      return BOOLEAN;
    }
    return value == null ? NULL : BY_CLASS.get(value.getClass());
  }

  public boolean isNumber() {
    return this == INTEGER || this == FLOAT;
  }

  /** Whether values are dates, times or both. Durations are not. */
  public boolean isInstant() {
    return compareTo(ZONED_DATETIME) >= 0 && compareTo(LOCAL_TIME) <= 0;
  }

  private static ValueType ofClass(Class<?> type) {
    if (List.class.isAssignableFrom(type)) {
      return LIST;
    } else if (Map.class.isAssignableFrom(type)) {
      return MAP;
    }
    ValueType found =
        Map.<Class<?>, ValueType>ofEntries(
                Map.entry(Vertex.class, NODE),
                Map.entry(Edge.class, RELATIONSHIP),
                Map.entry(PathRef.class, PATH),
                Map.entry(Path.class, PATH),
                Map.entry(Point.class, POINT),
                Map.entry(ZonedDateTime.class, ZONED_DATETIME),
                Map.entry(LocalDateTime.class, LOCAL_DATETIME),
                Map.entry(LocalDate.class, DATE),
                Map.entry(OffsetTime.class, ZONED_TIME),
                Map.entry(LocalTime.class, LOCAL_TIME),
                Map.entry(CypherDuration.class, DURATION),
                Map.entry(byte[].class, BYTES))
            .get(type);
    if (found == null) {
      throw ErrorKind.TYPE_ERROR.error(
          "UnsupportedJavaType", "Cypher has no type for a " + type.getName());
    }
    return found;
  }
}
