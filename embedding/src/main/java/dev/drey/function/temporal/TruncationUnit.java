package dev.drey.function.temporal;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.Locale;

/** What {@code date.truncate} and its relatives round down to, from the longest to the shortest. */
public enum TruncationUnit {
  MILLENNIUM,
  CENTURY,
  DECADE,
  YEAR,
  WEEKYEAR,
  QUARTER,
  MONTH,
  WEEK,
  DAY,
  HOUR,
  MINUTE,
  SECOND,
  MILLISECOND,
  MICROSECOND;

  public static TruncationUnit named(String name) {
    for (TruncationUnit unit : values()) {
      if (unit.name().equalsIgnoreCase(name)) {
        return unit;
      }
    }
    throw new DateTimeException(
        "The unit must be one of " + Arrays.toString(values()).toLowerCase(Locale.ROOT));
  }

  LocalDate truncate(LocalDate date) {
    return switch (this) {
      case MILLENNIUM -> startOfYears(date, 1000);
      case CENTURY -> startOfYears(date, 100);
      case DECADE -> startOfYears(date, 10);
      case YEAR -> startOfYears(date, 1);
      case WEEKYEAR -> date.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 1).with(DayOfWeek.MONDAY);
      case QUARTER -> date.with(IsoFields.DAY_OF_QUARTER, 1);
      case MONTH -> date.withDayOfMonth(1);
      case WEEK -> date.with(DayOfWeek.MONDAY);
      default -> date;
    };
  }

  LocalTime truncate(LocalTime time) {
    return time.truncatedTo(
        switch (this) {
          case HOUR -> ChronoUnit.HOURS;
          case MINUTE -> ChronoUnit.MINUTES;
          case SECOND -> ChronoUnit.SECONDS;
          case MILLISECOND -> ChronoUnit.MILLIS;
          case MICROSECOND -> ChronoUnit.MICROS;
          default -> ChronoUnit.DAYS;
        });
  }

  private static LocalDate startOfYears(LocalDate date, int years) {
    return LocalDate.of(Math.floorDiv(date.getYear(), years) * years, 1, 1);
  }
}
