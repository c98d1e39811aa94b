package dev.drey.planner.bind;

import dev.drey.cypher.SyntaxException;
import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;

/** Shows where in a statement an error lies. */
final class SourceText {
  /** How many characters of a long line are shown on each side of the caret. */
  private static final int MARGIN = 60;

  private static final String CUT = "...";

  private final String text;

  SourceText(String text) {
    this.text = text;
  }

  DreyException error(SyntaxException fault) {
    ErrorKind kind = fault.isUnsupported() ? ErrorKind.UNSUPPORTED : ErrorKind.SYNTAX_ERROR;
    return point(kind.error(fault.detail(), fault.getMessage()), fault.position());
  }

  /** Adds line, column and a caret to an error that lies after {@code position} code points. */
  DreyException point(DreyException error, int position) {
    int offset =
        text.offsetByCodePoints(0, Math.min(position, text.codePointCount(0, text.length())));
    String[] linesBefore = text.substring(0, offset).split("\r\n|\r|\n", -1);
    int[] before = linesBefore[linesBefore.length - 1].codePoints().toArray();
    int[] after =
        text.substring(offset)
            .codePoints()
            .takeWhile(c -> c != '\n' && c != '\r')
            .limit(MARGIN + 1)
            .toArray();
    int skipped = Math.max(0, before.length - MARGIN);
    String left = (skipped > 0 ? CUT : "") + printable(before, skipped, before.length);
    String right =
        printable(after, 0, Math.min(after.length, MARGIN)) + (after.length > MARGIN ? CUT : "");
    String caret = " ".repeat(left.codePointCount(0, left.length())) + "^";
    return error.at(
        new DreyException.Location(linesBefore.length, before.length + 1),
        left + right + "\n" + caret);
  }

  private static String printable(int[] characters, int from, int to) {
    StringBuilder shown = new StringBuilder();
    for (int i = from; i < to; i++) {
      shown.appendCodePoint(Character.isISOControl(characters[i]) ? ' ' : characters[i]);
    }
    return shown.toString();
  }
}
