package dev.drey.cypher.syntax;

import dev.drey.cypher.SyntaxException;
import dev.drey.cypher.grammar.QueryLexer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.Vocabulary;
import org.antlr.v4.runtime.WritableToken;

/** Cuts text into tokens, and gives the words that are keywords of a language their types. */
public final class Tokenizer {
  private static final int FIRST_KEYWORD = QueryLexer.VOCABULARY.getMaxTokenType() + 1;

  private Tokenizer() {}

  /** The tokens of {@code text}, of which the last is its end. No word is a keyword yet. */
  public static List<Token> tokenize(String text) {
    QueryLexer lexer = new QueryLexer(CharStreams.fromString(text));
    List<Token> tokens = new ArrayList<>();
    Token token;
    do {
      token = lexer.nextToken();
      check(token);
      tokens.add(token);
    } while (token.getType() != Token.EOF);
    return tokens;
  }

  /** The token type of each keyword of a grammar, by its upper-case spelling. */
  public static Map<String, Integer> keywords(Vocabulary vocabulary) {
    Map<String, Integer> keywords = new HashMap<>();
    for (int type = FIRST_KEYWORD; type <= vocabulary.getMaxTokenType(); type++) {
      keywords.put(spelling(vocabulary, type), type);
    }
    return keywords;
  }

  static void markKeywords(List<Token> tokens, Map<String, Integer> keywords) {
    int previous = Token.EOF;
    for (Token token : tokens) {
      if (token.getType() == QueryLexer.WORD && previous != QueryLexer.DOT) {
        retype(token, keywords.getOrDefault(upperCase(token), QueryLexer.WORD));
      }
      previous = token.getType();
    }
  }

  static void retype(Token token, int type) {
    ((WritableToken) token).setType(type);
  }

  static boolean isKeyword(int type) {
    return type >= FIRST_KEYWORD;
  }

  static boolean isName(int type) {
    return type == QueryLexer.WORD || type == QueryLexer.BACKTICKED || isKeyword(type);
  }

  /** A keyword whose name ANTLR reserves, such as SKIP, is declared with a trailing underscore. */
  static String spelling(Vocabulary vocabulary, int keyword) {
    String name = vocabulary.getSymbolicName(keyword);
    return name.endsWith("_") ? name.substring(0, name.length() - 1) : name;
  }

  static String upperCase(Token token) {
    return token.getText().toUpperCase(Locale.ROOT);
  }

  private static void check(Token token) {
    if (token.getType() == QueryLexer.UNCLOSED) {
      String what = token.getText().equals("/*") ? "comment" : "quote";
      throw SyntaxException.invalid(
          "UnexpectedSyntax", "This " + what + " is never closed", token.getStartIndex());
    }
    if (token.getType() == QueryLexer.WORD || token.getType() == QueryLexer.STRAY) {
      String text = token.getText();
      for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
        int character = text.codePointAt(i);
        if (character > 127 && !isNamePart(character)) {
          throw SyntaxException.invalid(
              "InvalidUnicodeCharacter",
              "The character U+%04X can only stand between quotes".formatted(character),
              token.getStartIndex() + text.codePointCount(0, i));
        }
      }
    }
  }

  private static boolean isNamePart(int character) {
    return Character.isUnicodeIdentifierPart(character)
        && !Character.isIdentifierIgnorable(character);
  }
}
