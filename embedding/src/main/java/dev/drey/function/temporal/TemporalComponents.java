package dev.drey.function.temporal;

import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;
import dev.drey.semantics.Arithmetic;
import dev.drey.semantics.Durations;
import dev.drey.semantics.Types;
import dev.drey.value.CypherDuration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalField;
import java.util.Locale;
import java.util.Map;

/** Reads {@code d.year} and the like. Keys ignore case. */
public final class TemporalComponents {
  private static final Map<String, TemporalField> FIELDS =
      Map.ofEntries(
          Map.entry("year", ChronoField.YEAR),
          Map.entry("quarter", IsoFields.QUARTER_OF_YEAR),
          Map.entry("month", ChronoField.MONTH_OF_YEAR),
          Map.entry("week", IsoFields.WEEK_OF_WEEK_BASED_YEAR),
          Map.entry("weekyear", IsoFields.WEEK_BASED_YEAR),
          Map.entry("day", ChronoField.DAY_OF_MONTH),
          Map.entry("ordinalday", ChronoField.DAY_OF_YEAR),
          Map.entry("dayofweek", ChronoField.DAY_OF_WEEK),
          Map.entry("weekday", ChronoField.DAY_OF_WEEK),
          Map.entry("dayofquarter", IsoFields.DAY_OF_QUARTER),
          Map.entry("quarterday", IsoFields.DAY_OF_QUARTER),
          Map.entry("hour", ChronoField.HOUR_OF_DAY),
          Map.entry("minute", ChronoField.MINUTE_OF_HOUR),
          Map.entry("second", ChronoField.SECOND_OF_MINUTE),
          Map.entry("millisecond", ChronoField.MILLI_OF_SECOND),
          Map.entry("microsecond", ChronoField.MICRO_OF_SECOND),
          Map.entry("nanosecond", ChronoField.NANO_OF_SECOND),
          Map.entry("offsetseconds", ChronoField.OFFSET_SECONDS),
          Map.entry("epochseconds", ChronoField.INSTANT_SECONDS));

  private TemporalComponents() {}

  public static Object ofInstant(Temporal value, String key) {
    String name = key.toLowerCase(Locale.ROOT);
    TemporalField field = FIELDS.get(name);
    if (field != null && value.isSupported(field)) {
      return value.getLong(field);
    } else if (name.equals("epochmillis") && value instanceof ZonedDateTime zoned) {
      return fractions(zoned.toEpochSecond(), zoned.getNano(), 1000);
    } else if (value.isSupported(ChronoField.OFFSET_SECONDS)) {
      return switch (name) {
        case "timezone" -> ZoneId.from(value).getId();
        case "offset" -> ZoneOffset.from(value).getId();
        case "offsetminutes" -> value.getLong(ChronoField.OFFSET_SECONDS) / 60;
        default -> throw unknown(value, key);
      };
    }
    throw unknown(value, key);
  }

  public static long ofDuration(CypherDuration value, String key) {
    return switch (key.toLowerCase(Locale.ROOT)) {
      case "years" -> value.months() / 12;
      case "quarters" -> value.months() / 3;
      case "months" -> value.months();
      case "weeks" -> value.days() / 7;
      case "days" -> value.days();
      case "hours" -> value.seconds() / 3600;
      case "minutes" -> value.seconds() / 60;
      case "seconds" -> value.seconds();
      case "milliseconds" -> fractions(value.seconds(), value.nanos(), 1000);
      case "microseconds" -> fractions(value.seconds(), value.nanos(), 1_000_000);
      case "nanoseconds" -> fractions(value.seconds(), value.nanos(), Durations.NANOS_PER_SECOND);
      case "quartersofyear" -> value.months() / 3 % 4;
      case "monthsofyear" -> value.months() % 12;
      case "monthsofquarter" -> value.months() % 3;
      case "daysofweek" -> value.days() % 7;
      case "minutesofhour" -> value.seconds() / 60 % 60;
      case "secondsofminute" -> value.seconds() % 60;
      case "millisecondsofsecond" -> value.nanos() / 1_000_000;
      case "microsecondsofsecond" -> value.nanos() / 1000;
      case "nanosecondsofsecond" -> value.nanos();
      default -> throw unknown(value, key);
    };
  }

  private static long fractions(long seconds, int nanos, long perSecond) {
    return Arithmetic.addIntegers(
        Arithmetic.multiplyIntegers(seconds, perSecond),
        nanos / (Durations.NANOS_PER_SECOND / perSecond));
  }

  private static DreyException unknown(Object value, String key) {
    return ErrorKind.ARGUMENT_ERROR.error(
        "UnknownComponent", "A %s has no component %s".formatted(Types.nameOf(value), key));
  }
}
