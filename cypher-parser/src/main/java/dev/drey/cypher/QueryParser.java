package dev.drey.cypher;

import dev.drey.cypher.syntax.CypherStatements;
import dev.drey.cypher.syntax.Tokenizer;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Turns the text of one statement into a syntax tree. */
public final class QueryParser {
  private QueryParser() {}

  /**
   * @param language null to tell it from the first keyword
   * @throws SyntaxException if the text is not one statement of the language
   */
  public static ParsedStatement parse(String text, @Nullable Language language) {
    Limit.LENGTH.check(text.length(), 0);
    List<Token> tokens = Tokenizer.tokenize(text);
    return CypherStatements.parse(text, tokens);
  }
}
