package dev.drey.cypher.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as written. */
public sealed interface Expression {
  int at();

  /** Null, or a Boolean, Long, Double or String. */
  record Literal(@Nullable Object value, int at) implements Expression {}

  record Parameter(String name, int at) implements Expression {}

  record Reference(Name name) implements Expression {
    @Override
    public int at() {
      return name.at();
    }
  }

  record Property(Expression subject, Name key, int at) implements Expression {}

  record HasLabels(Expression subject, Labels labels, int at) implements Expression {}

  record Unary(Prefix operator, Expression operand, int at) implements Expression {}

  record Binary(Infix operator, Expression left, Expression right, int at) implements Expression {}

  /** {@code a < b <= c}, with one operator fewer than operands. */
  record Comparison(List<Expression> operands, List<Infix> operators, int at)
      implements Expression {}

  record And(List<Expression> operands, int at) implements Expression {}

  record Or(List<Expression> operands, int at) implements Expression {}

  /** A scalar or aggregate function. {@code count(*)} has no arguments. */
  record Call(String function, boolean distinct, List<Expression> arguments, int at)
      implements Expression {}

  record ListOf(List<Expression> items, int at) implements Expression {}

  record MapOf(List<Entry> entries, int at) implements Expression {}

  /**
   * {@code subject {.*, key: value}}. The short forms {@code .key} and {@code key} are spelled out.
   */
  record MapProjection(Expression subject, boolean allProperties, List<Entry> entries, int at)
      implements Expression {}

  record Entry(Name key, Expression value) {}

  record Slice(Expression list, @Nullable Expression from, @Nullable Expression to, int at)
      implements Expression {}

  record Case(
      @Nullable Expression subject, List<When> branches, @Nullable Expression otherwise, int at)
      implements Expression {}

  record When(Expression test, Expression result) {}

  /** {@code body}, in which {@code name} stands for one evaluation of {@code value}. */
  record Let(Name name, Expression value, Expression body, int at) implements Expression {}

  record Comprehension(
      Name item, Expression list, @Nullable Expression filter, @Nullable Expression result, int at)
      implements Expression {}

  record Quantified(Quantifier quantifier, Name item, Expression list, Expression predicate, int at)
      implements Expression {}

  record Reduce(
      Name accumulator, Expression initial, Name item, Expression list, Expression step, int at)
      implements Expression {}

  /** A pattern used as a condition. */
  record PatternPredicate(PathPattern path, int at) implements Expression {}

  record PatternComprehension(
      PathPattern path, @Nullable Expression where, Expression result, int at)
      implements Expression {}

  record Subquery(SubqueryKind kind, Query query, int at) implements Expression {}

  /** The operators with one operand. */
  enum Prefix {
    NOT,
    MINUS,
    PLUS,
    IS_NULL,
    IS_NOT_NULL
  }

  /** The operators with two operands. */
  enum Infix {
    XOR,
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    ADD,
    CONCATENATE,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MODULO,
    POWER,
    IN,
    STARTS_WITH,
    ENDS_WITH,
    CONTAINS,
    MATCHES,
    SUBSCRIPT
  }

  enum Quantifier {
    ALL,
    ANY,
    NONE,
    SINGLE
  }

  enum SubqueryKind {
    EXISTS,
    COUNT,
    COLLECT
  }

  static Expression call(String function, int at, Expression... arguments) {
    return new Call(function, false, List.of(arguments), at);
  }

  /** The conjunction of one or more operands. */
  static Expression allOf(List<Expression> operands) {
    return operands.size() == 1 ? operands.get(0) : new And(operands, operands.get(0).at());
  }

  /** The disjunction of one or more operands. */
  static Expression anyOf(List<Expression> operands) {
    return operands.size() == 1 ? operands.get(0) : new Or(operands, operands.get(0).at());
  }
}
