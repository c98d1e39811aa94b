package dev.drey.gelly;

import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;
import dev.drey.operator.GraphProcedure;
import dev.drey.operator.flow.Flow;
import dev.drey.operator.flow.Flows;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.expr.Variables;
import dev.drey.procedure.Procedure;
import dev.drey.procedure.Procedure.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The procedures {@code gelly.*}. Each takes a label and an edge type, either of which may be null
 * for all, and yields a row for each vertex. Listing them loads nothing of Gelly.
 */
public enum GellyProcedures implements GraphProcedure {
  PAGE_RANK(
      "gelly.pageRank",
      new Field("score", "FLOAT"),
      new Field("dampingFactor", "FLOAT"),
      new Field("iterations", "INTEGER")),
  CONNECTED_COMPONENTS("gelly.connectedComponents", new Field("component", "INTEGER")),
  LABEL_PROPAGATION(
      "gelly.labelPropagation",
      new Field("community", "INTEGER"),
      new Field("iterations", "INTEGER"));

  private final Signature signature;

  GellyProcedures(String name, Field result, Field... settings) {
    List<Field> inputs = new ArrayList<>();
    inputs.add(new Field("label", "STRING"));
    inputs.add(new Field("type", "STRING"));
    inputs.addAll(List.of(settings));
    signature =
        new Signature(name, List.copyOf(inputs), List.of(new Field("node", "NODE"), result));
  }

  /** All of them, by name. */
  public static Map<String, Procedure> all() {
    Map<String, Procedure> byName = new HashMap<>();
    for (GellyProcedures procedure : values()) {
      byName.put(procedure.signature.name(), procedure);
    }
    return Map.copyOf(byName);
  }

  @Override
  public Signature signature() {
    return signature;
  }

  @Override
  public Flow run(
      Flows job, Variables variables, List<@Nullable Object> arguments, List<Variable> outputs) {
    GellyRun run = new GellyRun(job, variables, name(arguments, 0), name(arguments, 1), outputs);
    return switch (this) {
      case PAGE_RANK -> run.pageRank(dampingFactor(arguments, 2), iterations(arguments, 3));
      case CONNECTED_COMPONENTS -> run.connectedComponents();
      case LABEL_PROPAGATION -> run.labelPropagation(iterations(arguments, 2));
    };
  }

  private @Nullable String name(List<@Nullable Object> arguments, int index) {
    Object value = arguments.get(index);
    if (value == null || value instanceof String) {
      return (String) value;
    }
    throw invalid(index, "a string, or null for all");
  }

  private double dampingFactor(List<@Nullable Object> arguments, int index) {
    if (arguments.get(index) instanceof Double factor && factor > 0 && factor < 1) {
      return factor;
    }
    throw invalid(index, "between 0 and 1, such as 0.85");
  }

  private int iterations(List<@Nullable Object> arguments, int index) {
    if (arguments.get(index) instanceof Long count && count > 0 && count <= Integer.MAX_VALUE) {
      return count.intValue();
    }
    throw invalid(index, "a positive integer");
  }

  private DreyException invalid(int index, String wanted) {
    return ErrorKind.ARGUMENT_ERROR.error(
        "InvalidArgumentValue",
        "The argument %s of %s must be %s."
            .formatted(signature.inputs().get(index).name(), signature.name(), wanted));
  }
}
