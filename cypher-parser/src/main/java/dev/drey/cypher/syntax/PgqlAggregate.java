package dev.drey.cypher.syntax;

import static dev.drey.cypher.ast.Expression.call;

import dev.drey.cypher.SyntaxException;
import dev.drey.cypher.ast.Expression;
import dev.drey.cypher.ast.Expression.Infix;
import dev.drey.cypher.ast.Name;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One call of a PGQL aggregate. It runs along a path if its argument reads a variable of a
 * repetition, as in {@code SUM(e.km)}, and otherwise over rows.
 */
final class PgqlAggregate {
  private static final Set<String> NAMES =
      Set.of("count", "sum", "avg", "min", "max", "array_agg", "listagg");

  private final String function;
  private final boolean distinct;
  private final int at;
  private final Expression.Reference index;
  private final Expression.Reference item;
  private final Expression.Reference sofar;
  private @Nullable Expression path;
  private int group;

  PgqlAggregate(Name function, boolean distinct) {
    this.function = function.text().toLowerCase(Locale.ROOT);
    this.distinct = distinct;
    this.at = function.at();
    this.index = new Expression.Reference(Name.generated("index", at));
    this.item = new Expression.Reference(Name.generated("item", at));
    this.sofar = new Expression.Reference(Name.generated("sofar", at));
  }

  static boolean isAggregate(Name function) {
    return NAMES.contains(function.text().toLowerCase(Locale.ROOT));
  }

  /** What a variable of a repetition means within the argument: its element at one step. */
  Expression itemOf(Name list, int repetition) {
    if (path != null && group != repetition) {
      throw SyntaxException.invalid(
          "InvalidAggregation", "An aggregate can run along only one repetition", list.at());
    }
    path = new Expression.Reference(list);
    group = repetition;
    return new Expression.Binary(Infix.SUBSCRIPT, path, index, list.at());
  }

  Expression of(List<Expression> arguments) {
    if (arguments.isEmpty() && function.equals("count")) {
      return call(function, at);
    }
    boolean separated = function.equals("listagg") && arguments.size() == 2;
    if (arguments.size() != (separated ? 2 : 1)) {
      throw SyntaxException.invalid(
          "InvalidNumberOfArguments", function + "() takes one value to aggregate", at);
    }
    Expression value = arguments.get(0);
    Expression result = path == null ? overRows(value) : alongPath(value, path);
    return function.equals("listagg")
        ? joined(result, separated ? arguments.get(1) : constant(""))
        : result;
  }

  private Expression overRows(Expression value) {
    Function<String, Expression> aggregate =
        name -> new Expression.Call(name, distinct, List.of(value), at);
    return switch (function) {
      case "array_agg", "listagg" -> aggregate.apply("collect");
      // The sum of nothing is null here, where Cypher's is zero.
      case "sum" ->
          choose(
              binary(Infix.GREATER, aggregate.apply("count"), constant(0L)),
              aggregate.apply("sum"),
              null);
      default -> aggregate.apply(function);
    };
  }

  private Expression alongPath(Expression value, Expression steps) {
    if (function.equals("count")
        && !distinct
        && value instanceof Expression.Binary element
        && element.right().equals(index)) {
      return call("size", at, steps);
    }
    Expression indexes =
        call(
            "range",
            at,
            constant(0L),
            binary(Infix.SUBTRACT, call("size", at, steps), constant(1L)));
    Expression all = new Expression.Comprehension(index.name(), indexes, null, value, at);
    Expression values =
        new Expression.Comprehension(
            item.name(),
            all,
            new Expression.Unary(Expression.Prefix.IS_NOT_NULL, item, at),
            null,
            at);
    if (distinct) {
      Expression extended = binary(Infix.ADD, sofar, new Expression.ListOf(List.of(item), at));
      values =
          fold(
              new Expression.ListOf(List.of(), at),
              values,
              choose(binary(Infix.IN, item, sofar), sofar, extended));
    }
    return switch (function) {
      case "count" -> call("size", at, values);
      case "sum" -> sum(values);
      case "avg" ->
          PgqlFunctions.naming(
              values,
              list -> binary(Infix.DIVIDE, call("toFloat", at, sum(list)), call("size", at, list)));
      case "min" ->
          fold(constant(null), values, choose(binary(Infix.LESS, sofar, item), sofar, item));
      case "max" ->
          fold(constant(null), values, choose(binary(Infix.GREATER, sofar, item), sofar, item));
      default -> values;
    };
  }

  private Expression sum(Expression values) {
    // A sign refuses what is no number, which + would append.
    Expression number = new Expression.Unary(Expression.Prefix.PLUS, item, at);
    return fold(
        constant(null),
        values,
        binary(Infix.ADD, call("coalesce", at, sofar, constant(0L)), number));
  }

  private Expression joined(Expression values, Expression separator) {
    Expression before = call("coalesce", at, binary(Infix.ADD, sofar, separator), constant(""));
    return fold(constant(null), values, binary(Infix.ADD, before, call("toString", at, item)));
  }

  private Expression fold(Expression initial, Expression values, Expression step) {
    return new Expression.Reduce(sofar.name(), initial, item.name(), values, step, at);
  }

  private Expression choose(Expression test, Expression then, @Nullable Expression otherwise) {
    return new Expression.Case(null, List.of(new Expression.When(test, then)), otherwise, at);
  }

  private Expression binary(Infix operator, Expression left, Expression right) {
    return new Expression.Binary(operator, left, right, at);
  }

  private Expression constant(@Nullable Object value) {
    return new Expression.Literal(value, at);
  }
}
