package dev.drey.csv.cell;

import dev.drey.semantics.ValueText;

/** A fault in one row. Whoever reads the row adds its file and line. */
public final class BadValue extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_EXCERPT = 80;

  private final String detail;

  public BadValue(String detail, String message) {
    super(message, null, false, false);
    this.detail = detail;
  }

  /** The second half of the error's code. */
  public String detail() {
    return detail;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  /** The start of a text, quoted and safe to print. */
  public static String show(String text) {
    return ValueText.literal(
        text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "..." : text);
  }
}
