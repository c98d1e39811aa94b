package dev.drey.cypher.syntax;

import dev.drey.cypher.Limit;
import dev.drey.cypher.ast.Expression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/**
 * Builds runs of operators. The grammar reads {@code a + b + c} in a loop, but its tree is as deep
 * as the run is long, so depth is limited here.
 */
final class OperatorChains {
  private int depth;

  /** Builds something that lies below {@code levels} operators of {@code rule}. */
  Expression below(int levels, ParserRuleContext rule, Supplier<Expression> builder) {
    depth += levels;
    Limit.OPERATORS.check(depth, Lexemes.at(rule));
    Expression built = builder.get();
    depth -= levels;
    return built;
  }

  /** Joins the operands from the left. */
  <R extends ParserRuleContext> Expression fold(
      List<R> operands, List<Token> operators, Function<R, Expression> builder) {
    return fold(operands, operators, Lexemes::operator, builder);
  }

  /** Joins the operands from the left, with operators that mean what {@code meaning} says. */
  <R extends ParserRuleContext> Expression fold(
      List<R> operands,
      List<Token> operators,
      Function<Token, Expression.Infix> meaning,
      Function<R, Expression> builder) {
    if (operators.isEmpty()) {
      return builder.apply(operands.get(0));
    }
    return below(
        operators.size(),
        operands.get(0),
        () -> {
          Expression result = builder.apply(operands.get(0));
          for (int i = 0; i < operators.size(); i++) {
            Expression right = builder.apply(operands.get(i + 1));
            result =
                new Expression.Binary(meaning.apply(operators.get(i)), result, right, result.at());
          }
          return result;
        });
  }

  /** Puts {@code count} negations before an operand. */
  Expression negate(int count, ParserRuleContext rule, Supplier<Expression> operand) {
    Expression result = below(count, rule, operand);
    for (int i = 0; i < count; i++) {
      result = new Expression.Unary(Expression.Prefix.NOT, result, Lexemes.at(rule));
    }
    return result;
  }

  /** Puts signs before an operand. The last becomes part of it if it is a number. */
  Expression sign(List<Token> signs, ParserRuleContext operand, Supplier<Expression> builder) {
    if (signs.isEmpty()) {
      return builder.get();
    }
    int remaining = signs.size();
    Token first = operand.getStart();
    Expression result;
    if (Lexemes.isNumber(first) && first.equals(operand.getStop())) {
      boolean negated = isMinus(signs.get(--remaining));
      result = below(remaining, operand, () -> Lexemes.literal(first, negated));
    } else {
      result = below(remaining, operand, builder);
    }
    while (remaining > 0) {
      Token sign = signs.get(--remaining);
      Expression.Prefix operator = isMinus(sign) ? Expression.Prefix.MINUS : Expression.Prefix.PLUS;
      result = new Expression.Unary(operator, result, sign.getStartIndex());
    }
    return result;
  }

  /** Like a stream's {@code map}, with far fewer stack frames for each level of a tree. */
  static <T, R> List<R> each(List<T> items, Function<T, R> builder) {
    List<R> built = new ArrayList<>(items.size());
    for (T item : items) {
      built.add(builder.apply(item));
    }
    return Collections.unmodifiableList(built);
  }

  private static boolean isMinus(Token sign) {
    return sign.getText().equals("-");
  }
}
