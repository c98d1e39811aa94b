package dev.drey.cypher.syntax;

import dev.drey.cypher.SyntaxException;
import dev.drey.cypher.ast.Expression;
import dev.drey.cypher.grammar.CypherParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Builds {@code IS :: type} and {@code IS NORMALIZED}. A type becomes the list of its alternatives,
 * each a name or, for a list, the type of its items: {@code LIST<DATE>!} is {@code [['DATE',
 * 'NULL']]}.
 */
final class CypherTypes {
  private static final Set<String> NAMES =
      Set.of(
          "ANY",
          "BOOLEAN",
          "DATE",
          "DURATION",
          "FLOAT",
          "INTEGER",
          "LIST",
          "LOCAL DATETIME",
          "LOCAL TIME",
          "MAP",
          "NODE",
          "NOTHING",
          "NULL",
          "PATH",
          "POINT",
          "PROPERTY VALUE",
          "RELATIONSHIP",
          "STRING",
          "ZONED DATETIME",
          "ZONED TIME");
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "ARRAY",
          "LIST",
          "BOOL",
          "BOOLEAN",
          "EDGE",
          "RELATIONSHIP",
          "INT",
          "INTEGER",
          "SIGNED INTEGER",
          "INTEGER",
          "VALUE",
          "ANY",
          "VARCHAR",
          "STRING",
          "VERTEX",
          "NODE");

  private CypherTypes() {}

  static Expression isTyped(Expression subject, CypherParser.ValueTypeContext type) {
    return Expression.call(
        "is typed",
        subject.at(),
        subject,
        new Expression.ListOf(alternatives(type), Lexemes.at(type)));
  }

  static Expression isNormalized(Expression subject, @Nullable Token form) {
    if (form != null && !Tokenizer.upperCase(form).matches("NFK?[CD]")) {
      throw SyntaxException.invalid(
          "UnexpectedSyntax", "Expected NFC, NFD, NFKC or NFKD", form.getStartIndex());
    }
    String name = form == null ? "NFC" : Tokenizer.upperCase(form);
    return Expression.call(
        "is normalized", subject.at(), subject, new Expression.Literal(name, subject.at()));
  }

  private static List<Expression> alternatives(CypherParser.ValueTypeContext rule) {
    List<Expression> alternatives = new ArrayList<>();
    for (CypherParser.OneTypeContext type : rule.oneType()) {
      int at = Lexemes.at(type);
      String name = name(type);
      if (type.valueType() == null) {
        if (!name.equals("NULL") && !name.equals("NOTHING")) {
          alternatives.add(new Expression.Literal(name, at));
        }
      } else if (name.equals("LIST")) {
        alternatives.add(new Expression.ListOf(alternatives(type.valueType()), at));
      } else if (name.equals("ANY") && !isRequired(type)) {
        alternatives.addAll(alternatives(type.valueType()));
        continue;
      } else {
        throw SyntaxException.invalid(
            "UnexpectedSyntax",
            "Only LIST, and ANY without NOT NULL, take types between < and >",
            at);
      }
      if (!isRequired(type) && !name.equals("NOTHING")) {
        alternatives.add(new Expression.Literal("NULL", at));
      }
    }
    return alternatives;
  }

  private static boolean isRequired(CypherParser.OneTypeContext type) {
    return type.NOT() != null || type.BANG() != null;
  }

  private static String name(CypherParser.OneTypeContext type) {
    String written = type.words.stream().map(Tokenizer::upperCase).collect(Collectors.joining(" "));
    String bare = written.replaceFirst("^ANY ", "");
    String name = SYNONYMS.getOrDefault(bare, bare);
    if (!NAMES.contains(name)) {
      throw SyntaxException.invalid(
          "UnknownType",
          "There is no type "
              + written
              + "; the types are "
              + String.join(", ", new TreeSet<>(NAMES)),
          Lexemes.at(type));
    }
    return name;
  }
}
