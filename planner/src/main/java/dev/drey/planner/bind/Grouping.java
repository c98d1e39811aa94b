package dev.drey.planner.bind;

import dev.drey.cypher.ast.Expression;
import dev.drey.planner.expr.Aggregation;
import dev.drey.planner.expr.Assignment;
import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Exprs;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.logical.LogicalPlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The keys and aggregates of one projection, and what can still be read once rows are grouped. */
final class Grouping {
  static final Set<String> FUNCTIONS =
      Set.of(
          "count",
          "sum",
          "avg",
          "min",
          "max",
          "collect",
          "stdev",
          "stdevp",
          "percentilecont",
          "percentiledisc");

  private record AggregateCall(String function, boolean distinct, List<Expr> arguments) {}

  private final Binding binding;
  private final Scope rows;
  private final Set<Variable> readable;
  private final List<Assignment> keys = new ArrayList<>();
  private final Map<Expr, Variable> keyOfValue = new HashMap<>();
  private final Map<AggregateCall, Variable> aggregates = new LinkedHashMap<>();

  /**
   * @param rows the scope before the rows are grouped
   */
  Grouping(Binding binding, Scope rows) {
    this.binding = binding;
    this.rows = rows;
    this.readable = new HashSet<>(rows.outerVariables());
  }

  static boolean isAggregate(Expression.Call call) {
    return FUNCTIONS.contains(call.function().toLowerCase(Locale.ROOT));
  }

  boolean hasAggregates() {
    return !aggregates.isEmpty();
  }

  boolean readsAggregate(Expr expr) {
    return !Collections.disjoint(Exprs.freeVariables(expr), aggregates.values());
  }

  /** The variable that holds a call's result, which becomes one of this grouping's aggregates. */
  Expr lift(Expression.Call call) {
    return aggregates.computeIfAbsent(bind(call), this::resultOf);
  }

  /** The variable that holds the result of a call that the projection has already made. */
  Expr find(Expression.Call call) {
    AggregateCall bound = bind(call);
    Variable result = aggregates.get(bound);
    if (result != null) {
      return result;
    }
    String message = "ORDER BY can only use an aggregate that is also projected";
    boolean defined =
        !hasAggregates() || readable.containsAll(Exprs.freeVariables(bound.arguments()));
    throw binding.syntaxError(
        defined ? "InvalidAggregation" : "UndefinedVariable", message, call.at());
  }

  /** Groups by {@code value}, and gives the variable that holds it afterwards. */
  Variable addKey(String name, Expr value) {
    Variable key = keyOfValue.get(value);
    if (key == null || Exprs.isVolatile(value)) {
      key = value instanceof Variable variable ? variable : binding.variableFor(name, value);
      keys.add(new Assignment(key, value));
      keyOfValue.put(value, key);
      readable.add(key);
    }
    return key;
  }

  /** Lets later expressions read a variable that is computed from the groups. */
  void allow(Variable variable) {
    readable.add(variable);
  }

  /**
   * Rewrites an expression to read the groups.
   *
   * @param anyKey whether it may repeat any key. Beside an aggregate, Cypher allows only keys that
   *     are variables or their properties.
   * @param detail the error if it reads something that is no key
   */
  Expr overGroups(Expr expr, boolean anyKey, String detail, int at) {
    Expr rewritten = substitute(expr, anyKey);
    for (Variable variable : Exprs.freeVariables(rewritten)) {
      if (!readable.contains(variable)) {
        boolean ambiguous = readable.containsAll(Exprs.freeVariables(substitute(expr, true)));
        throw binding.syntaxError(
            ambiguous ? "AmbiguousAggregationExpression" : detail,
            ambiguous
                ? "This mixes an aggregate with a computed grouping key; compute the key in an earlier WITH"
                : "`%s` cannot be used like this once rows are grouped or made distinct: it is not a grouping key"
                    .formatted(variable),
            at);
      }
    }
    return rewritten;
  }

  LogicalPlan over(LogicalPlan input) {
    List<Aggregation> aggregations = new ArrayList<>();
    aggregates.forEach(
        (call, result) ->
            aggregations.add(
                new Aggregation(
                    result, call.function(), call.distinct(), call.arguments(), List.of())));
    return new LogicalPlan.Aggregate(input, List.copyOf(keys), List.copyOf(aggregations));
  }

  private Expr substitute(Expr expr, boolean anyKey) {
    Variable key =
        expr instanceof Expr.Literal || !(anyKey || isPlain(expr)) ? null : keyOfValue.get(expr);
    return key != null ? key : Exprs.mapChildren(expr, child -> substitute(child, anyKey));
  }

  private static boolean isPlain(Expr expr) {
    return expr instanceof Variable
        || (expr instanceof Expr.Property property && isPlain(property.subject()));
  }

  private AggregateCall bind(Expression.Call call) {
    String function = call.function().toLowerCase(Locale.ROOT);
    int arity = function.startsWith("percentile") ? 2 : 1;
    FunctionBinder.checkArguments(binding, call, function.equals("count") ? 0 : arity, arity);
    ExpressionBinder expressions =
        new ExpressionBinder(
            binding,
            rows,
            nested -> {
              throw binding.syntaxError(
                  "NestedAggregation",
                  "One aggregate cannot be inside another; put a WITH between them",
                  nested.at());
            });
    List<Expr> arguments = call.arguments().stream().map(expressions::bind).toList();
    if (arguments.stream().anyMatch(Exprs::isVolatile)) {
      throw binding.syntaxError(
          "NonConstantExpression",
          "An aggregate cannot hold a random function; compute it in an earlier WITH",
          call.at());
    }
    return new AggregateCall(function, call.distinct(), arguments);
  }

  private Variable resultOf(AggregateCall call) {
    Variable result = binding.variables().hidden(call.function(), Variable.Kind.VALUE);
    if (call.function().equals("count")) {
      binding.types().declare(result, StaticType.INTEGER, StaticType.ANY);
    } else if (call.function().equals("collect")) {
      binding.types().declare(result, StaticType.LIST, binding.types().of(call.arguments().get(0)));
    }
    readable.add(result);
    return result;
  }
}
