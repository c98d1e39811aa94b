package dev.drey.cypher.syntax;

import dev.drey.cypher.Limit;
import dev.drey.cypher.SyntaxException;
import dev.drey.cypher.ast.Name;
import dev.drey.cypher.grammar.PgqlParser;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code PATH} macros of a statement, which {@code -/:name+/->} repeats. */
final class PgqlMacros {
  private final Map<String, PgqlParser.MacroContext> macros = new HashMap<>();
  private int uses;

  PgqlMacros(List<PgqlParser.MacroContext> rules) {
    for (PgqlParser.MacroContext rule : rules) {
      Name name = Lexemes.name(rule.name());
      if (macros.put(key(name), rule) != null) {
        throw SyntaxException.invalid(
            "VariableAlreadyBound",
            "The path `" + name.text() + "` is already declared",
            name.at());
      }
    }
  }

  /** The macro that a reachability edge names, or null if it names edge labels. */
  PgqlParser.@Nullable MacroContext find(PgqlParser.LabelsContext labels) {
    List<PgqlParser.MacroContext> found =
        labels.name().stream()
            .map(name -> macros.get(key(Lexemes.name(name))))
            .filter(Objects::nonNull)
            .toList();
    if (found.isEmpty()) {
      return null;
    }
    if (labels.name().size() > 1) {
      throw SyntaxException.unsupported(
          "RepeatedPattern",
          "A path macro cannot be one of several alternatives",
          Lexemes.at(labels));
    }
    Limit.PATTERN.check(++uses, Lexemes.at(labels));
    return found.get(0);
  }

  private static String key(Name name) {
    return name.text().toLowerCase(Locale.ROOT);
  }
}
