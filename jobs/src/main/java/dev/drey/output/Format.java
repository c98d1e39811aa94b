package dev.drey.output;

import dev.drey.error.ErrorKind;
import java.util.Locale;

/** The forms in which a result can be written. */
public enum Format {
  TABLE,
  CSV,
  EXCEL_CSV,
  JSON;

  /** The format that the command line calls {@code name}. */
  public static Format named(String name) {
    for (Format format : values()) {
      if (format.toString().equalsIgnoreCase(name)) {
        return format;
      }
    }
    throw ErrorKind.USAGE_ERROR.error(
        "UnknownFormat", "There is no format '" + name + "'. Use table, csv, excel-csv or json.");
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
