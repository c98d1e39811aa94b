package dev.drey.csv.text;

import java.io.Serializable;

/**
 * How a file parts its fields. A line may end in LF, CRLF or CR.
 *
 * @param delimiter an ASCII character; a space stands for any run of spaces and tabs
 * @param quote an ASCII character, or {@link #NONE}
 * @param trims whether spaces and tabs around a field are dropped
 * @param backslashQuotes whether, inside quotes, a backslash escapes a quote or a backslash
 * @param comments whether lines that start with {@code #} or {@code %} are passed over
 */
public record Dialect(
    char delimiter, char quote, boolean trims, boolean backslashQuotes, boolean comments)
    implements Serializable {
  /** Equal to no byte. */
  public static final char NONE = '\uFFFF';

  /** Every line is one field. */
  public static final Dialect LINES = new Dialect(NONE, NONE, false, false, false);

  boolean isPadding(int character) {
    return (character == ' ' || character == '\t') && (character != delimiter || delimiter == ' ');
  }
}
