package dev.drey.csv.cell;

import dev.drey.csv.ReadOptions.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The common spellings of dates and times. */
final class Dates {
  private static final String TIME =
      "(?<hour>\\d{1,2}):(?<minute>\\d{2})(?::(?<second>\\d{2})(?:[.,](?<fraction>\\d{1,9}))?)?"
          + "(?: ?(?<half>[AaPp])[Mm])?"
          + "(?: ?(?<offset>Z|UTC|GMT|[-+]\\d{2}(?::?\\d{2}){0,2}))?(?:\\[(?<region>[^]]+)])?";
  private static final Pattern TIME_ALONE = Pattern.compile(TIME);
  private static final Pattern YEAR_FIRST =
      dated(
          "(?<year>\\d{4}|[-+]\\d{4,9})(?<mark>[-/.])(?<month>\\d{1,2})\\k<mark>(?<day>\\d{1,2})");
  private static final List<Pattern> UNORDERED =
      List.of(
          YEAR_FIRST,
          dated("(?<day>\\d{1,2})\\.(?<month>\\d{1,2})\\.(?<year>\\d{4})"),
          dated("(?<day>\\d{1,2})[- ](?<month>[A-Za-z]{3,9})\\.?,?[- ](?<year>\\d{4})"),
          dated("(?<month>[A-Za-z]{3,9})\\.? (?<day>\\d{1,2}),? (?<year>\\d{4})"));
  private static final Pattern DAY_FIRST =
      dated("(?<day>\\d{1,2})[-/](?<month>\\d{1,2})[-/](?<year>\\d{4})");
  private static final Pattern MONTH_FIRST =
      dated("(?<month>\\d{1,2})[-/](?<day>\\d{1,2})[-/](?<year>\\d{4})");
  private static final Pattern SHORT_YEAR =
      dated("\\d{1,2}[-/.](?:\\d{1,2}|[A-Za-z]{3})[-/.]\\d{2}");
  private static final int LONGEST = 90;

  private Dates() {}

  private static Pattern dated(String date) {
    return Pattern.compile(date + "(?:(?:T|,? )" + TIME + ")?");
  }

  /** A date, local datetime or zoned datetime, whichever the text spells, or null. */
  static @Nullable Temporal parse(String text, DateOrder order) {
    if (text.length() < 8 || text.length() > LONGEST) {
      return null;
    }
    try {
      Temporal timestamp = utcTimestamp(text);
      if (timestamp != null) {
        return timestamp;
      }
      for (Pattern spelling : UNORDERED) {
        Matcher parts = spelling.matcher(text);
        if (parts.matches()) {
          return dateTime(parts);
        }
      }
      Matcher parts = (order == DateOrder.DMY ? DAY_FIRST : MONTH_FIRST).matcher(text);
      return parts.matches() ? dateTime(parts) : null;
    } catch (DateTimeException notInTheCalendar) {
      return null;
    }
  }

  /** A local or zoned time, or null. */
  static @Nullable Temporal parseTime(String text) {
    Matcher parts = TIME_ALONE.matcher(text);
    try {
      if (!parts.matches() || parts.group("region") != null) {
        return null;
      }
      String offset = parts.group("offset");
      return offset == null ? time(parts) : OffsetTime.of(time(parts), offset(offset));
    } catch (DateTimeException notOnTheClock) {
      return null;
    }
  }

  /** Whether the text would be a date if its century were known. */
  static boolean lacksCentury(String text) {
    return SHORT_YEAR.matcher(text).matches();
  }

  /** Reads 2011-03-04T05:06:07.089+00:00, which fills whole files, without a regular expression. */
  private static @Nullable ZonedDateTime utcTimestamp(String text) {
    String shape = "0000-00-00T00:00:00.000";
    int rest = text.length() - shape.length();
    if (!(rest == 6 && text.endsWith("+00:00")) && !(rest == 5 && text.endsWith("+0000"))) {
      return null;
    }
    int[] parts = new int[7];
    for (int i = 0, part = 0; i < shape.length(); i++) {
      char next = text.charAt(i);
      if (shape.charAt(i) == '0' && Numbers.isDigit(next)) {
        parts[part] = parts[part] * 10 + next - '0';
      } else if (shape.charAt(i) == next) {
        part++;
      } else {
        return null;
      }
    }
    return ZonedDateTime.of(
        parts[0],
        parts[1],
        parts[2],
        parts[3],
        parts[4],
        parts[5],
        parts[6] * 1_000_000,
        ZoneOffset.UTC);
  }

  private static Temporal dateTime(Matcher parts) {
    LocalDate date =
        LocalDate.of(number(parts, "year"), month(parts.group("month")), number(parts, "day"));
    if (parts.group("hour") == null) {
      return date;
    }
    LocalDateTime local = date.atTime(time(parts));
    String offset = parts.group("offset");
    String region = parts.group("region");
    if (region == null) {
      return offset == null ? local : local.atZone(offset(offset));
    }
    ZoneId zone = ZoneId.of(region);
    return offset == null
        ? local.atZone(zone)
        : ZonedDateTime.ofInstant(local, offset(offset), zone);
  }

  private static LocalTime time(Matcher parts) {
    int hour = number(parts, "hour");
    String half = parts.group("half");
    if (half != null) {
      if (hour < 1 || hour > 12) {
        throw new DateTimeException("No hour of a twelve-hour clock");
      }
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    String fraction = parts.group("fraction");
    int nanos = fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
    return LocalTime.of(hour, number(parts, "minute"), number(parts, "second"), nanos);
  }

  private static ZoneOffset offset(String text) {
    return Character.isLetter(text.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(text);
  }

  private static Month month(String text) {
    if (Numbers.isDigit(text.charAt(0))) {
      return Month.of(Integer.parseInt(text));
    }
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month;
      }
    }
    throw new DateTimeException("No month");
  }

  private static int number(Matcher parts, String name) {
    String digits = parts.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
