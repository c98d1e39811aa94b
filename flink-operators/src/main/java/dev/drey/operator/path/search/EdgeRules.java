package dev.drey.operator.path.search;

import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;
import dev.drey.graph.EdgeRef;
import dev.drey.graph.GraphReader;
import dev.drey.graph.VertexRef;
import dev.drey.operator.chain.Task;
import dev.drey.operator.expression.Entities;
import dev.drey.operator.expression.Evaluator;
import dev.drey.operator.expression.ExpressionCompiler;
import dev.drey.operator.row.Frame;
import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.pattern.Repetition;
import dev.drey.planner.pattern.Selection;
import dev.drey.semantics.Types;
import dev.drey.semantics.ValueText;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The selector, cost and estimate of a pattern edge, as they are for one input row. */
public final class EdgeRules {
  private static final int LONGEST_NAME = 100;

  private final GraphReader graph;
  private final Frame own;
  private final Variable[] variables;
  private final int stepSlot;
  private final Evaluator.@Nullable Condition selector;
  private final @Nullable Evaluator cost;
  private final @Nullable Evaluator estimate;
  private final int estimateSlot;
  private boolean bound;

  public EdgeRules(Goal goal, Task task) {
    Repetition repetition = goal.op().repetition();
    ExpressionCompiler compiler = task.expressions();
    Selection.Cheapest cheapest = goal.cheapest();
    Selection.Estimate guess = goal.estimate();
    graph = task.graph();
    own = task.newFrame();
    variables = goal.ruleVariables().toArray(Variable[]::new);
    stepSlot = repetition.step().slot();
    selector =
        repetition.filter().equals(Expr.TRUE) ? null : compiler.condition(repetition.filter());
    cost = cheapest == null ? null : compiler.value(cheapest.cost());
    estimate = guess == null ? null : compiler.value(guess.bound());
    estimateSlot = guess == null ? 0 : guess.vertex().slot();
  }

  /** Whether every edge is allowed and costs 1. */
  public boolean isTrivial() {
    return selector == null && cost == null;
  }

  /** Takes from a row what the selector and the cost read, and tells whether that has changed. */
  public boolean bind(Frame row) {
    boolean changed = !bound;
    bound = true;
    for (Variable variable : variables) {
      int slot = variable.slot();
      changed |=
          variable.isId()
              ? own.ids[slot] != row.ids[slot]
              : !Objects.equals(own.values[slot], row.values[slot]);
      own.ids[slot] = row.ids[slot];
      own.values[slot] = row.values[slot];
    }
    return changed;
  }

  /** What an edge costs, as in {@link PathCost}, or {@link PathCost#BLOCKED}. */
  public long cost(long edge) {
    own.ids[stepSlot] = edge;
    if (selector != null && !selector.holds(own)) {
      return PathCost.BLOCKED;
    }
    if (cost == null) {
      return 1;
    }
    Object value = cost.evaluate(own);
    if (value instanceof Long integer && integer >= 0) {
      return integer;
    }
    if (value instanceof Double real && real >= 0) {
      return PathCost.ofFloat(real);
    }
    throw badCost(edge, value);
  }

  /** At least how much it costs to get from a vertex to the row's target. Null tells nothing. */
  public long estimate(Frame row, long vertex) {
    if (estimate == null) {
      return 0;
    }
    row.ids[estimateSlot] = vertex;
    Object value = estimate.evaluate(row);
    if (value instanceof Long integer) {
      return Math.max(integer, 0);
    }
    if (value instanceof Double real) {
      return real > 0 ? PathCost.ofFloat(real) : 0;
    }
    if (value != null) {
      throw Types.mismatch("ESTIMATE", "a number", value);
    }
    return 0;
  }

  /** The vertex to which an edge leads from one of its ends. */
  public long across(long edge, long from) {
    long source = graph.sourceOf(edge);
    return source == from ? graph.targetOf(edge) : source;
  }

  private DreyException badCost(long edge, @Nullable Object value) {
    String subject =
        "The cost of the edge %s-%s->%s is "
            .formatted(
                name(new VertexRef(graph.sourceOf(edge))),
                name(new EdgeRef(edge)),
                name(new VertexRef(graph.targetOf(edge))));
    if (value == null) {
      return ErrorKind.ARGUMENT_ERROR.error(
          "NullCost",
          subject + "null. Give it a default with coalesce(), or leave it out with a selector.");
    }
    if (value instanceof Number number && number.doubleValue() < 0) {
      return ErrorKind.ARGUMENT_ERROR.error(
          "NegativeCost", subject + "negative: " + value + ". A cost must be zero or more.");
    }
    ErrorKind kind = value instanceof Number ? ErrorKind.ARGUMENT_ERROR : ErrorKind.TYPE_ERROR;
    return kind.error("InvalidCost", subject + "not a number: " + ValueText.literal(value) + ".");
  }

  private String name(Object element) {
    String text = ValueText.literal(Entities.resolve(element, graph));
    return text.length() <= LONGEST_NAME
        ? text
        : text.substring(0, LONGEST_NAME) + "..." + text.substring(text.length() - 2);
  }
}
