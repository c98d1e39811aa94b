package dev.drey.operator.expression;

import dev.drey.function.Elements;
import dev.drey.operator.row.Frame;
import dev.drey.planner.expr.Expr;
import dev.drey.semantics.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compiles what makes a map. Entries keep the order in which they were written. */
final class MapExpressions {
  private final ExpressionCompiler compiler;
  private final Elements elements;

  MapExpressions(ExpressionCompiler compiler, Elements elements) {
    this.compiler = compiler;
    this.elements = elements;
  }

  Evaluator map(Expr.MapOf map) {
    Evaluator[] values = compiler.values(map.values());
    return frame -> extend(Map.of(), map.keys(), values, frame);
  }

  Evaluator projection(Expr.MapProjection projection) {
    Evaluator subject = compiler.value(projection.subject());
    Evaluator[] values = compiler.values(projection.values());
    return frame -> {
      Object value = subject.evaluate(frame);
      if (value == null) {
        return null;
      }
      Map<?, ?> base = projection.allProperties() ? elements.entriesOf(value) : Map.of();
      if (base == null) {
        throw Types.mismatch(".*", "a node, a relationship or a map", value);
      }
      return extend(base, projection.keys(), values, frame);
    };
  }

  private static Map<?, ?> extend(
      Map<?, ?> base, List<String> keys, Evaluator[] values, Frame frame) {
    Map<Object, @Nullable Object> map = new LinkedHashMap<>(base);
    for (int i = 0; i < values.length; i++) {
      map.put(keys.get(i), values[i].evaluate(frame));
    }
    return map;
  }
}
