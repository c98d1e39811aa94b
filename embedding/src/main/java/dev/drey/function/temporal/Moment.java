package dev.drey.function.temporal;

import dev.drey.semantics.ValueType;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalQueries;
import org.jspecify.annotations.Nullable;

/**
 * The parts that a temporal value of any type has, through which one type becomes another.
 *
 * @param offset tells the two readings of a clock apart when daylight saving time ends
 */
public record Moment(
    @Nullable LocalDate date,
    @Nullable LocalTime time,
    @Nullable ZoneId zone,
    @Nullable ZoneOffset offset) {

  public static Moment of(Temporal value) {
    return new Moment(
        value.query(TemporalQueries.localDate()),
        value.query(TemporalQueries.localTime()),
        value.query(TemporalQueries.zone()),
        value.query(TemporalQueries.offset()));
  }

  /**
   * Drops the parts that {@code type} lacks. A date starts at midnight, the zone defaults to UTC,
   * and a time in a named zone takes the offset that the zone has {@code now}.
   */
  public Temporal as(ValueType type, Instant now) {
    return switch (type) {
      case DATE -> requireDate();
      case LOCAL_TIME -> requireTime();
      case ZONED_TIME ->
          requireTime().atOffset(offset != null ? offset : zoneOrUtc().getRules().getOffset(now));
      case LOCAL_DATETIME -> local();
      case ZONED_DATETIME -> zoned();
      default -> throw new IllegalArgumentException(type + " is not a temporal type");
    };
  }

  static boolean hasDate(ValueType type) {
    return type != ValueType.LOCAL_TIME && type != ValueType.ZONED_TIME;
  }

  static boolean hasTime(ValueType type) {
    return type != ValueType.DATE;
  }

  static boolean hasZone(ValueType type) {
    return type == ValueType.ZONED_TIME || type == ValueType.ZONED_DATETIME;
  }

  LocalDate requireDate() {
    if (date == null) {
      throw new DateTimeException("The value has no date");
    }
    return date;
  }

  LocalTime requireTime() {
    if (time == null) {
      throw new DateTimeException("The value has no time of day");
    }
    return time;
  }

  LocalDateTime local() {
    return requireDate().atTime(time == null ? LocalTime.MIDNIGHT : time);
  }

  ZonedDateTime zoned() {
    return ZonedDateTime.ofLocal(local(), zoneOrUtc(), offset);
  }

  private ZoneId zoneOrUtc() {
    return zone == null ? ZoneOffset.UTC : zone;
  }
}
