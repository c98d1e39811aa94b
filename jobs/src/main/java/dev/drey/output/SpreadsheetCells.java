package dev.drey.output;

import dev.drey.semantics.ValueText;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps a spreadsheet from running or rewriting a value, by putting an apostrophe before it. */
final class SpreadsheetCells {
  private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";
  private static final long FIRST_ROUNDED_INTEGER = 1_000_000_000_000_000L;

  /** Text that would lose its leading zeros or last digits, or turn into a power of ten. */
  private static final Pattern CODE = Pattern.compile("0\\d+|\\d{16,}|\\d+[eE]\\d+");

  /** Where semicolons part the fields, a spreadsheet ignores our quotes and starts a cell here. */
  private static final Pattern INNER_FORMULA = Pattern.compile("[;\\r\\n](?=[ \"]*+[-=+@])");

  private SpreadsheetCells() {}

  static @Nullable Object safe(@Nullable Object value) {
    if (value instanceof Long integer) {
      return integer >= FIRST_ROUNDED_INTEGER || integer <= -FIRST_ROUNDED_INTEGER
          ? "'" + integer
          : value;
    } else if (value == null || (value instanceof Double real && Double.isFinite(real))) {
      return value;
    }
    String text = ValueText.plain(value);
    String safe =
        (startsFormula(text) || CODE.matcher(text).matches() ? "'" : "")
            + INNER_FORMULA.matcher(text).replaceAll("$0'");
    return safe.length() == text.length() ? value : safe;
  }

  private static boolean startsFormula(String text) {
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (FORMULA_STARTS.indexOf(next) >= 0 || next < ' ') {
        return true;
      } else if (!Character.isSpaceChar(next) && Character.getType(next) != Character.FORMAT) {
        return false;
      }
    }
    return false;
  }
}
