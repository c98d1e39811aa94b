package dev.drey.function.temporal;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.util.List;

/** The four ways to name a day within a year. */
enum Calendar {
  MONTHS(List.of("month", "day"), ChronoField.MONTH_OF_YEAR, ChronoField.DAY_OF_MONTH),
  WEEKS(List.of("week", "dayOfWeek"), IsoFields.WEEK_OF_WEEK_BASED_YEAR, ChronoField.DAY_OF_WEEK),
  QUARTERS(List.of("quarter", "dayOfQuarter"), IsoFields.QUARTER_OF_YEAR, IsoFields.DAY_OF_QUARTER),
  ORDINAL(List.of("ordinalDay"), ChronoField.DAY_OF_YEAR);

  private final List<String> keys;
  private final List<TemporalField> fields;

  Calendar(List<String> keys, TemporalField... fields) {
    this.keys = keys;
    this.fields = List.of(fields);
  }

  /** The names of the components below the year, the larger first. */
  List<String> keys() {
    return keys;
  }

  LocalDate startOf(long year) {
    LocalDate first = LocalDate.of(ChronoField.YEAR.checkValidIntValue(year), 1, 1);
    // The first week of a year is the one that holds the 4th of January.
    return this == WEEKS ? first.withDayOfMonth(4).with(DayOfWeek.MONDAY) : first;
  }

  LocalDate withYear(LocalDate date, long year) {
    return date.with(this == WEEKS ? IsoFields.WEEK_BASED_YEAR : ChronoField.YEAR, year);
  }

  /** Sets the component at {@code position} in {@link #keys()}. */
  LocalDate with(LocalDate date, int position, long value) {
    TemporalField field = fields.get(position);
    // On their own, the ISO fields would roll week 53 of a short year over into the next.
    return date.with(field, date.range(field).checkValidValue(value, field));
  }
}
