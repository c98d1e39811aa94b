package dev.drey.planner.rule;

import static java.util.Objects.requireNonNull;

import dev.drey.error.ErrorKind;
import dev.drey.planner.expr.Assignment;
import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Exprs;
import dev.drey.planner.expr.Variable;
import dev.drey.planner.expr.Variables;
import dev.drey.planner.logical.LogicalPlan;
import dev.drey.planner.logical.LogicalPlan.Apply;
import dev.drey.planner.logical.LogicalPlan.Argument;
import dev.drey.planner.logical.LogicalPlan.Evaluate;
import dev.drey.planner.logical.LogicalPlan.Filter;
import dev.drey.planner.logical.LogicalPlan.Match;
import dev.drey.planner.logical.LogicalPlan.Project;
import dev.drey.planner.logical.LogicalPlan.Step;
import dev.drey.planner.logical.LogicalPlan.Union;
import dev.drey.planner.logical.LogicalPlan.Unwind;
import dev.drey.planner.logical.LogicalPlan.Write;
import dev.drey.planner.logical.Plans;
import dev.drey.planner.logical.Update;
import dev.drey.planner.pattern.QueryGraph;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Moves each subquery out of its expression into an operator of its own, so that it can become a
 * join.
 *
 * <pre>
 * Filter(a.x > 1 OR EXISTS {q})   becomes   Filter(a.x > 1 OR e) over Evaluate(e := EXISTS {q})
 * </pre>
 */
public final class LiftSubqueries {
  private final Variables variables;

  public LiftSubqueries(Variables variables) {
    this.variables = variables;
  }

  public LogicalPlan apply(LogicalPlan plan) {
    if (plan instanceof Union union) {
      return new Union(union.branches().stream().map(this::apply).toList(), union.outputs());
    }
    if (!(plan instanceof Step step)) {
      return plan;
    }
    LogicalPlan input = apply(step.input());
    if (step instanceof Apply apply) {
      return new Apply(input, apply(apply.subquery()), apply.optional());
    } else if (step instanceof Write write) {
      return lift(new Write(input, insideOf(write.update())), input);
    } else if (Plans.expressions(step).stream().noneMatch(LiftSubqueries::hasSubquery)) {
      return Plans.withInput(step, input);
    } else if (step instanceof Match match) {
      return match(match.pattern(), input);
    } else if (step instanceof Filter filter) {
      return filter(Exprs.conjuncts(filter.predicate()), input);
    } else if (step instanceof Project project) {
      for (Assignment assignment : project.assignments()) {
        input = lift(new Project(input, List.of(assignment)), input);
      }
      return input;
    }
    return lift(step, input);
  }

  private Update insideOf(Update update) {
    if (update instanceof Update.Merge merge) {
      return new Update.Merge(
          apply(merge.match()), merge.create(), merge.onCreate(), merge.onMatch());
    }
    return update instanceof Update.ForEach forEach
        ? new Update.ForEach(apply(forEach.body()))
        : update;
  }

  private LogicalPlan match(QueryGraph pattern, LogicalPlan input) {
    Map<Boolean, List<Expr>> nested =
        pattern.predicates().stream()
            .collect(Collectors.partitioningBy(LiftSubqueries::hasSubquery));
    QueryGraph plain =
        new QueryGraph(
            pattern.vertices(),
            pattern.edges(),
            requireNonNull(nested.get(false)),
            pattern.semantics());
    return filter(requireNonNull(nested.get(true)), lift(new Match(input, plain), input));
  }

  /** Plain conjuncts go first, so that the subqueries see fewer rows. */
  private LogicalPlan filter(List<Expr> conjuncts, LogicalPlan input) {
    List<Expr> plain = conjuncts.stream().filter(conjunct -> !hasSubquery(conjunct)).toList();
    LogicalPlan plan = plain.isEmpty() ? input : new Filter(input, Exprs.and(plain));
    for (Expr conjunct : conjuncts) {
      if (hasSubquery(conjunct)) {
        plan = lift(new Filter(plan, conjunct), plan);
      }
    }
    return plan;
  }

  private LogicalPlan lift(Step step, LogicalPlan input) {
    Lifter lifter = new Lifter(input);
    Step lifted = Plans.rebuild(step, input, lifter::lift);
    return Plans.withInput(lifted, lifter.plan);
  }

  private static boolean hasSubquery(Expr expr) {
    return Exprs.contains(expr, part -> part instanceof Expr.Subquery);
  }

  /** Stacks operators onto a plan as it takes subqueries out of expressions. */
  private final class Lifter {
    private LogicalPlan plan;

    Lifter(LogicalPlan plan) {
      this.plan = plan;
    }

    Expr lift(Expr expr) {
      if (!hasSubquery(expr)) {
        return expr;
      } else if (expr instanceof Expr.Subquery subquery) {
        return evaluate(subquery);
      } else if (expr instanceof Expr.Comprehension each && subqueryReadsItem(each)) {
        return collect(each);
      } else if (expr instanceof Expr.Quantified each && subqueryReadsItem(each)) {
        Variable verdict = variables.hidden("verdict", Variable.Kind.VALUE);
        Expr verdicts =
            collect(new Expr.Comprehension(each.item(), each.list(), Expr.TRUE, each.predicate()));
        return new Expr.Quantified(each.quantifier(), verdict, verdicts, verdict);
      }
      return Exprs.mapChildren(expr, this::lift);
    }

    private Variable evaluate(Expr.Subquery subquery) {
      Set<Variable> unbound = Plans.imports(subquery);
      unbound.removeAll(Plans.outputs(plan));
      if (!unbound.isEmpty()) {
        throw ErrorKind.UNSUPPORTED.error(
            "SubqueryPosition",
            "A subquery or pattern expression here cannot read `"
                + unbound.iterator().next()
                + "`, which the same reduce(), path search or"
                + " writing clause declares. Compute it in a clause of its own.");
      }
      Lifter inner = new Lifter(apply(subquery.plan()));
      Expr value = inner.lift(subquery.value());
      Variable result =
          variables.hidden(subquery.kind().name().toLowerCase(Locale.ROOT), Variable.Kind.VALUE);
      plan =
          new Evaluate(
              plan, result, new Expr.Subquery(subquery.kind(), inner.plan, value), List.of());
      return result;
    }

    /** {@code [x IN list WHERE p | e]} is {@code COLLECT { UNWIND list AS x WHERE p RETURN e }}. */
    private Expr collect(Expr.Comprehension each) {
      Variable list = variables.hidden("list", Variable.Kind.VALUE);
      Expr items = lift(each.list());
      plan = new Project(plan, List.of(new Assignment(list, items)));
      Set<Variable> imports = Exprs.freeVariables(List.of(list, each.filter(), each.result()));
      imports.remove(each.item());
      LogicalPlan rows =
          new Filter(
              new Unwind(new Argument(List.copyOf(imports)), list, each.item(), null),
              each.filter());
      Variable collected =
          evaluate(new Expr.Subquery(Expr.SubqueryKind.COLLECT, rows, each.result()));
      return new Expr.Case(null, List.of(Exprs.isNotNull(list)), List.of(collected), Expr.NULL);
    }

    private static boolean subqueryReadsItem(Expr loop) {
      return Exprs.contains(
          loop,
          part ->
              part instanceof Expr.Subquery subquery
                  && !Collections.disjoint(Plans.imports(subquery), Exprs.declaredVariables(loop)));
    }
  }
}
