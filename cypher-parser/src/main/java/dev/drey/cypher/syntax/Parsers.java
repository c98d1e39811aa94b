package dev.drey.cypher.syntax;

import dev.drey.cypher.Limit;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;

/**
 * Sets a generated parser up to be fast, to stop at the first fault and to keep within the stack.
 */
final class Parsers {
  private Parsers() {}

  /**
   * @param recursiveRules rules such that every cycle of the grammar passes through one
   */
  static <P extends Parser> P create(
      Function<TokenStream, P> constructor, List<Token> tokens, Set<Integer> recursiveRules) {
    P parser = constructor.apply(new CommonTokenStream(new ListTokenSource(tokens)));
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.removeErrorListeners();
    parser.setErrorHandler(new FirstError());
    parser.addParseListener(new NestingGuard(recursiveRules));
    return parser;
  }

  private static final class NestingGuard implements ParseTreeListener {
    private final Set<Integer> recursiveRules;

    /** The outermost expression is not nested in anything. */
    private int depth = -1;

    NestingGuard(Set<Integer> recursiveRules) {
      this.recursiveRules = recursiveRules;
    }

    @Override
    public void enterEveryRule(ParserRuleContext rule) {
      if (recursiveRules.contains(rule.getRuleIndex())) {
        Limit.NESTING.check(depth++, rule.getStart().getStartIndex());
      }
    }

    @Override
    public void exitEveryRule(ParserRuleContext rule) {
      if (recursiveRules.contains(rule.getRuleIndex())) {
        depth--;
      }
    }

    @Override
    public void visitTerminal(TerminalNode node) {}

    @Override
    public void visitErrorNode(ErrorNode node) {}
  }
}
