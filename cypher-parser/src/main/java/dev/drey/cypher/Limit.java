package dev.drey.cypher;

import java.util.Locale;

/** How large a statement may be. These bounds keep every later stage within its stack. */
public enum Limit {
  LENGTH(
      4_000_000,
      "QueryTooLong",
      "A statement can have at most %,d characters; pass data as parameters"),
  NESTING(100, "NestingTooDeep", "Expressions and subqueries can be nested at most %,d deep"),
  OPERATORS(
      400,
      "ExpressionTooDeep",
      "At most %,d operators other than AND and OR can be applied one to the result of another"),
  CLAUSES(
      500, "TooManyClauses", "A statement can have at most %,d clauses; use UNWIND to repeat one"),
  PATTERN(
      200, "PatternTooLarge", "One MATCH or MERGE can have at most %,d nodes and relationships");

  private final int most;
  private final String detail;
  private final String message;

  Limit(int most, String detail, String message) {
    this.most = most;
    this.detail = detail;
    this.message = message;
  }

  /** The greatest size that is accepted. */
  public int most() {
    return most;
  }

  /** Refuses a {@code size} past this limit, blaming the text at {@code position}. */
  public void check(int size, int position) {
    if (size > most) {
      throw SyntaxException.unsupported(
          detail, String.format(Locale.ROOT, message, most), position);
    }
  }
}
