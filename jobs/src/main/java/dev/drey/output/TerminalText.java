package dev.drey.output;

import java.util.Arrays;

/** Measures text as a terminal shows it, and keeps data from steering the terminal. */
public final class TerminalText {
  /** First and last code points of the blocks that take two columns. */
  private static final int[][] WIDE = {
    {0x1100, 0x115F},
    {0x2E80, 0xA4CF},
    {0xAC00, 0xD7A3},
    {0xF900, 0xFAFF},
    {0xFE30, 0xFE6F},
    {0xFF00, 0xFF60},
    {0xFFE0, 0xFFE6},
    {0x1F300, 0x1FAFF},
    {0x20000, 0x3FFFD}
  };

  private TerminalText() {}

  /**
   * Spells out control characters, line separators and marks that reverse the writing direction.
   */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      int named = "\n\r\t".indexOf(next);
      if (named >= 0) {
        safe.append('\\').append("nrt".charAt(named));
      } else if (Character.isISOControl(next)
          || (next >= 0x2028 && next <= 0x202E)
          || (next >= 0x2066 && next <= 0x2069)) {
        safe.append("\\u%04X".formatted((int) next));
      } else {
        safe.append(next);
      }
    }
    return safe.toString();
  }

  static int width(String text) {
    return text.codePoints().map(TerminalText::width).sum();
  }

  /** The text, or as much of it as fits before an ellipsis. */
  static String shorten(String text, int columns) {
    if (width(text) <= columns) {
      return text;
    }
    int end = 0;
    for (int used = width(text.codePointAt(0));
        used < columns;
        used += width(text.codePointAt(end))) {
      end = text.offsetByCodePoints(end, 1);
    }
    return text.substring(0, end) + "…";
  }

  private static int width(int codePoint) {
    if (codePoint < 0x300) {
      return 1;
    }
    int type = Character.getType(codePoint);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    }
    return Arrays.stream(WIDE).anyMatch(block -> codePoint >= block[0] && codePoint <= block[1])
        ? 2
        : 1;
  }
}
