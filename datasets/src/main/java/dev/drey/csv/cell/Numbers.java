package dev.drey.csv.cell;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of numbers. */
public final class Numbers {
  private static final Pattern WITH_POINT = spelling("\\.", ",");
  private static final Pattern WITH_COMMA = spelling(",", "\\.");
  private static final int LONGEST = 400;

  private Numbers() {}

  private static Pattern spelling(String mark, String thousands) {
    String grouped = "[1-9]\\d{0,2}(?:[" + thousands + "\\u00A0\\u202F]\\d{3})+";
    return Pattern.compile(
        "[-+\\u2212]?(?:(?:\\d+|"
            + grouped
            + ")(?:"
            + mark
            + "\\d+)?|"
            + mark
            + "\\d+)(?:[eE][-+]?\\d+)?");
  }

  /** The integer that prints as exactly {@code text}, so that no two texts give the same one. */
  public static @Nullable Long canonical(String text) {
    if (text.isEmpty() || text.length() > 20 || !isDigit(text.charAt(text.length() - 1))) {
      return null;
    }
    Long value = parseLong(text);
    return value != null && value.toString().equals(text) ? value : null;
  }

  static @Nullable Long integer(String text, char mark) {
    String plain = normalised(text, mark);
    return plain == null ? null : parseLong(plain);
  }

  /** Data frames write 12 as 12.0 as soon as its column has a gap. */
  static String withoutZeroFraction(String text, char mark) {
    int end = text.length() - 2;
    return end > 0 && text.charAt(end) == mark && text.charAt(end + 1) == '0'
        ? text.substring(0, end)
        : text;
  }

  static @Nullable Double real(String text, char mark) {
    String plain = normalised(text, mark);
    if (plain == null) {
      return nonFinite(text);
    }
    double value = Double.parseDouble(plain);
    return Double.isInfinite(value) ? null : value;
  }

  static @Nullable Double nonFinite(String text) {
    return switch (text) {
      case "NaN", "nan" -> Double.NaN;
      case "Infinity", "+Infinity", "INF", "inf" -> Double.POSITIVE_INFINITY;
      case "-Infinity", "-INF", "-inf" -> Double.NEGATIVE_INFINITY;
      default -> null;
    };
  }

  /** Whether reading it as a number would lose something, as with 01234, +4930 or twenty digits. */
  static boolean isCode(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    return text.startsWith("+")
        || (text.startsWith("0", first)
            && text.length() > first + 1
            && isDigit(text.charAt(first + 1)))
        || (text.length() > 18
            && text.chars().skip(first).allMatch(Numbers::isDigit)
            && parseLong(text) == null);
  }

  static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  /** The number in Java's spelling, or null if the text is none. */
  private static @Nullable String normalised(String text, char mark) {
    if (isSimple(text, mark)) {
      return text.replace(',', '.');
    }
    if (text.length() > LONGEST
        || !(mark == ',' ? WITH_COMMA : WITH_POINT).matcher(text).matches()) {
      return null;
    }
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next == mark) {
        plain.append('.');
      } else if (next == '\u2212') {
        plain.append('-');
      } else if (isDigit(next) || "+-eE".indexOf(next) >= 0) {
        plain.append(next);
      }
    }
    return plain.toString();
  }

  /** Spares the regular expression for digits with at most a minus sign and one mark. */
  private static boolean isSimple(String text, char mark) {
    int marks = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (!isDigit(next) && (next != mark || ++marks > 1)) {
        return false;
      }
    }
    return !text.isEmpty() && isDigit(text.charAt(text.length() - 1));
  }

  private static @Nullable Long parseLong(String text) {
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (!isDigit(next) && (i > 0 || (next != '-' && next != '+'))) {
        return null;
      }
    }
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException tooLong) {
      return null;
    }
  }
}
