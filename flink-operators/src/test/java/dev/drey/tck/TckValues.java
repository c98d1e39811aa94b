package dev.drey.tck;

import static scala.jdk.javaapi.CollectionConverters.asJava;
import static scala.jdk.javaapi.CollectionConverters.asScala;

import dev.drey.semantics.ValueText;
import dev.drey.semantics.ValueType;
import dev.drey.value.Edge;
import dev.drey.value.Path;
import dev.drey.value.Vertex;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.opencypher.tools.tck.api.CypherValueRecords;
import org.opencypher.tools.tck.values.Backward;
import org.opencypher.tools.tck.values.Connection;
import org.opencypher.tools.tck.values.CypherBoolean;
import org.opencypher.tools.tck.values.CypherFloat;
import org.opencypher.tools.tck.values.CypherInteger;
import org.opencypher.tools.tck.values.CypherList;
import org.opencypher.tools.tck.values.CypherNaN$;
import org.opencypher.tools.tck.values.CypherNode;
import org.opencypher.tools.tck.values.CypherNull$;
import org.opencypher.tools.tck.values.CypherOrderedList;
import org.opencypher.tools.tck.values.CypherPath;
import org.opencypher.tools.tck.values.CypherPropertyMap;
import org.opencypher.tools.tck.values.CypherRelationship;
import org.opencypher.tools.tck.values.CypherString;
import org.opencypher.tools.tck.values.CypherValue;
import org.opencypher.tools.tck.values.Forward;

/** Translates between Drey's values and the TCK's, which writes temporal values as strings. */
final class TckValues {
  private TckValues() {}

  static CypherValueRecords records(List<String> columns, List<? extends List<?>> rows) {
    List<scala.collection.immutable.Map<String, CypherValue>> records = new ArrayList<>();
    for (List<?> row : rows) {
      Map<String, Object> cells = new HashMap<>();
      for (int i = 0; i < columns.size(); i++) {
        cells.put(columns.get(i), row.get(i));
      }
      records.add(map(cells).properties());
    }
    return new CypherValueRecords(asScala(columns).toList(), asScala(records).toList());
  }

  static Map<String, Object> fromTck(scala.collection.Map<String, CypherValue> entries) {
    Map<String, Object> map = new LinkedHashMap<>();
    asJava(entries).forEach((key, value) -> map.put(key, fromTck(value)));
    return map;
  }

  private static Object fromTck(CypherValue value) {
    if (value instanceof CypherInteger integer) {
      return integer.value();
    } else if (value instanceof CypherFloat real) {
      return real.value();
    } else if (value instanceof CypherString text) {
      return text.s();
    } else if (value instanceof CypherBoolean truth) {
      return truth.value();
    } else if (value instanceof CypherList list) {
      return asJava(list.elements()).stream().map(TckValues::fromTck).toList();
    } else if (value instanceof CypherPropertyMap map) {
      return fromTck(map.properties());
    } else if (value == CypherNull$.MODULE$) {
      return null;
    }
    throw new IllegalArgumentException("Not a parameter: " + value);
  }

  private static CypherValue toTck(Object value) {
    return switch (ValueType.of(value)) {
      case NULL -> CypherNull$.MODULE$;
      case INTEGER -> new CypherInteger((Long) value);
      case FLOAT -> ((Double) value).isNaN() ? CypherNaN$.MODULE$ : new CypherFloat((Double) value);
      // The TCK's own parser drops the white space at the start of each expected string.
      case STRING -> new CypherString(((String) value).stripLeading());
      case BOOLEAN -> new CypherBoolean((Boolean) value);
      case LIST ->
          new CypherOrderedList(
              asScala(((List<?>) value).stream().map(TckValues::toTck).toList()).toList());
      case MAP -> map((Map<?, ?>) value);
      case NODE -> node((Vertex) value);
      case RELATIONSHIP -> relationship((Edge) value);
      case PATH -> path((Path) value);
      default -> new CypherString(ValueText.plain(value));
    };
  }

  private static CypherPropertyMap map(Map<?, ?> map) {
    Map<String, CypherValue> entries = new HashMap<>();
    map.forEach((key, value) -> entries.put((String) key, toTck(value)));
    return new CypherPropertyMap(scala.collection.immutable.Map.from(asScala(entries)));
  }

  private static CypherNode node(Vertex vertex) {
    return new CypherNode(asScala(vertex.labels()).toSet(), map(vertex.properties()));
  }

  private static CypherRelationship relationship(Edge edge) {
    return new CypherRelationship(edge.type(), map(edge.properties()));
  }

  private static CypherPath path(Path path) {
    List<Connection> steps = new ArrayList<>();
    for (int i = 0; i < path.edges().size(); i++) {
      Edge edge = path.edges().get(i);
      CypherNode next = node(path.vertices().get(i + 1));
      boolean forward = edge.source() == path.vertices().get(i).id();
      steps.add(
          forward ? new Forward(relationship(edge), next) : new Backward(relationship(edge), next));
    }
    return new CypherPath(node(path.vertices().get(0)), asScala(steps).toList());
  }
}
