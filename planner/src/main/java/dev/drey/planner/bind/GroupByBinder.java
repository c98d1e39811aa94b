package dev.drey.planner.bind;

import static java.util.Objects.requireNonNull;

import dev.drey.cypher.ast.Clause;
import dev.drey.cypher.ast.Expression;
import dev.drey.cypher.ast.Name;
import dev.drey.cypher.ast.Projection;
import dev.drey.planner.expr.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Binds the part of PGQL's {@code SELECT} that Cypher lacks: {@code GROUP BY}, {@code HAVING}, and
 * aggregates that occur only in {@code ORDER BY}. A plain {@code RETURN} of the results is left.
 */
final class GroupByBinder {
  private final Binding binding;
  private final Pipeline pipeline;
  private final Scope rows;
  private final Grouping grouping;

  /** Expressions by their text, since two comprehensions are never equal once bound. */
  private final Map<String, Expr> bound = new HashMap<>();

  /** The scope of the {@code RETURN} that is left: a generated name for each value. */
  private final Scope results = new Scope();

  private boolean grouped;

  GroupByBinder(Binding binding, Pipeline pipeline) {
    this.binding = binding;
    this.pipeline = pipeline;
    this.rows = pipeline.scope();
    this.grouping = new Grouping(binding, rows);
  }

  Clause.Return bind(Clause.Return select, Projection.Grouping clauses) {
    Projection projection = select.projection();
    List<Projection.Item> items =
        projection.star() ? allVariables(select.at()) : projection.items();
    Scope aliases = rows.copy();
    for (Projection.Item key : clauses.keys()) {
      Projection.Item source = selected(key, items);
      Expr value =
          bound.computeIfAbsent(
              source.text(), text -> new ExpressionBinder(binding, rows).bind(source.value()));
      grouping.addKey(ProjectionBinder.nameOf(key), value);
      if (key.alias() != null) {
        aliases.put(key.alias().text(), value);
      }
    }
    List<Expr> values =
        items.stream().map(item -> bind(item.value(), item.text(), aliases)).toList();
    for (int i = 0; i < items.size(); i++) {
      aliases.put(ProjectionBinder.nameOf(items.get(i)), values.get(i));
    }
    Expr having =
        new ExpressionBinder(binding, aliases, grouping::lift).condition(clauses.having());
    List<Expr> sortValues =
        projection.order().stream().map(key -> bind(key.value(), key.text(), aliases)).toList();
    grouped = grouping.hasAggregates() || !clauses.keys().isEmpty();
    if (grouped) {
      pipeline.add(grouping::over);
    }
    if (clauses.having() != null) {
      pipeline.filter(overGroups(having, clauses.having().at()));
    }
    List<Projection.Item> columns = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      int at = items.get(i).value().at();
      columns.add(
          new Projection.Item(
              result(values.get(i), i, at),
              new Name(ProjectionBinder.nameOf(items.get(i)), at),
              items.get(i).text()));
    }
    List<Projection.SortItem> order = new ArrayList<>();
    for (int i = 0; i < sortValues.size(); i++) {
      Projection.SortItem key = projection.order().get(i);
      int column = values.indexOf(sortValues.get(i));
      Expression value =
          column >= 0
              ? new Expression.Reference(requireNonNull(columns.get(column).alias()))
              : result(sortValues.get(i), items.size() + i, key.value().at());
      order.add(new Projection.SortItem(value, key.descending(), key.text()));
    }
    pipeline.enter(results);
    return new Clause.Return(
        new Projection(
            projection.distinct(),
            false,
            columns,
            null,
            order,
            projection.skip(),
            projection.limit()),
        select.at());
  }

  private List<Projection.Item> allVariables(int at) {
    return rows.names().stream()
        .map(name -> new Projection.Item(new Expression.Reference(new Name(name, at)), null, name))
        .toList();
  }

  /** The item that a key stands for if it is that item's alias, and otherwise the key. */
  private Projection.Item selected(Projection.Item key, List<Projection.Item> items) {
    if (key.value() instanceof Expression.Reference reference
        && !rows.has(reference.name().text())) {
      return items.stream()
          .filter(item -> ProjectionBinder.nameOf(item).equals(reference.name().text()))
          .findFirst()
          .orElse(key);
    }
    return key;
  }

  private Expr bind(Expression expression, String text, Scope scope) {
    ExpressionBinder expressions = new ExpressionBinder(binding, scope, grouping::lift);
    return expression instanceof Expression.Reference
        ? expressions.bind(expression)
        : bound.computeIfAbsent(text, key -> expressions.bind(expression));
  }

  private Expression result(Expr value, int position, int at) {
    Name name = Name.generated("result" + position + "_", at);
    results.put(name.text(), overGroups(value, at));
    return new Expression.Reference(name);
  }

  private Expr overGroups(Expr value, int at) {
    return grouped ? grouping.overGroups(value, true, "AmbiguousAggregationExpression", at) : value;
  }
}
