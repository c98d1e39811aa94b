package dev.drey.cypher.syntax;

import static java.util.Objects.requireNonNull;

import dev.drey.cypher.Language;
import dev.drey.cypher.ParsedStatement;
import dev.drey.cypher.SyntaxException;
import dev.drey.cypher.ast.Name;
import dev.drey.cypher.ast.Statement;
import dev.drey.cypher.grammar.CypherParser;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/** Parses a Cypher statement, and builds the trees of commands. */
public final class CypherStatements {
  private static final Map<String, Integer> KEYWORDS = Tokenizer.keywords(CypherParser.VOCABULARY);
  private static final Set<Integer> RECURSIVE_RULES =
      Set.of(
          CypherParser.RULE_expression,
          CypherParser.RULE_branch,
          CypherParser.RULE_anyLabel,
          CypherParser.RULE_valueType,
          CypherParser.RULE_shortestCall);

  private CypherStatements() {}

  public static ParsedStatement parse(String text, List<Token> tokens) {
    Tokenizer.markKeywords(tokens, KEYWORDS);
    Lookahead.mark(tokens);
    CypherParser.StatementContext rule =
        Parsers.create(CypherParser::new, tokens, RECURSIVE_RULES).statement();
    rule.version().forEach(CypherStatements::checkVersion);
    String database = rule.use() == null ? null : Lexemes.compoundName(rule.use().databaseName());
    if (rule.query() != null) {
      Statement.Mode mode =
          rule.runMode() == null
              ? Statement.Mode.RUN
              : Lexemes.constant(Statement.Mode.class, rule.runMode().getStart());
      Statement run = new Statement.Run(mode, new CypherClauses().query(rule.query()));
      return new ParsedStatement(text, Language.CYPHER, database, run);
    }
    return rule.command() != null
        ? new ParsedStatement(text, Language.CYPHER, database, command(rule.command()))
        : new ParsedStatement(
            text, Language.CYPHER, null, new Statement.Use(requireNonNull(database)));
  }

  private static void checkVersion(CypherParser.VersionContext rule) {
    if (rule.INTEGER() != null && !rule.INTEGER().getText().equals("5")) {
      throw SyntaxException.unsupported(
          "CypherVersion", "The only version of Cypher is 5", Lexemes.at(rule));
    }
  }

  private static Statement command(CypherParser.CommandContext rule) {
    if (rule instanceof CypherParser.CreateIndexContext create) {
      return createIndex(create);
    } else if (rule instanceof CypherParser.DropIndexContext drop) {
      return new Statement.DropIndex(Lexemes.name(drop.name()).text(), drop.ifExists() != null);
    } else if (rule instanceof CypherParser.CreateDatabaseContext create) {
      return new Statement.CreateDatabase(
          Lexemes.compoundName(create.databaseName()), create.ifNotExists() != null);
    } else if (rule instanceof CypherParser.DropDatabaseContext drop) {
      return new Statement.DropDatabase(
          Lexemes.compoundName(drop.databaseName()), drop.ifExists() != null);
    }
    return rule instanceof CypherParser.ShowIndexesContext
        ? new Statement.ShowIndexes()
        : new Statement.ShowDatabases();
  }

  private static Statement createIndex(CypherParser.CreateIndexContext rule) {
    if (rule.indexKey().size() > 1) {
      throw SyntaxException.unsupported(
          "CompositeIndex",
          "An index covers one property: make one for each",
          Lexemes.at(rule.indexKey(1)));
    }
    Name subject = Lexemes.name(rule.indexKey(0).variable());
    if (!subject.text().equals(Lexemes.name(rule.variable()).text())) {
      throw SyntaxException.invalid(
          "UndefinedVariable", "Variable `" + subject.text() + "` is not defined", subject.at());
    }
    return new Statement.CreateIndex(
        rule.name().size() > 1 ? Lexemes.name(rule.name(0)).text() : null,
        Lexemes.name(rule.label).text(),
        Lexemes.name(rule.indexKey(0).name()).text(),
        rule.ifNotExists() != null);
  }
}
