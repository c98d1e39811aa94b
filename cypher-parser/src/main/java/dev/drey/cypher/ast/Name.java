package dev.drey.cypher.ast;

/** A variable, label or other name, without its quotes. */
public record Name(String text, int at) {
  private static final String GENERATED = "\0";

  /** A variable that a parser needs and the user did not write. */
  public static Name generated(String role, int at) {
    return new Name(GENERATED + role + at, at);
  }

  public static boolean isGenerated(String text) {
    return text.startsWith(GENERATED);
  }

  /** The name as a plan shows it. */
  public String display() {
    return text.replace(GENERATED, "_");
  }
}
