package dev.drey.function.temporal;

import dev.drey.semantics.Durations;
import dev.drey.semantics.Types;
import dev.drey.value.CypherDuration;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.Locale;
import java.util.Map;

/** Sums amounts of different units into a duration. */
public final class DurationBuilder {
  private BigDecimal months = BigDecimal.ZERO;
  private BigDecimal days = BigDecimal.ZERO;
  private BigDecimal seconds = BigDecimal.ZERO;

  DurationBuilder() {}

  /** A duration from a map such as {@code {days: 1, hours: 1.5}}. */
  public static CypherDuration fromMap(Map<?, ?> amounts) {
    DurationBuilder builder = new DurationBuilder();
    for (Map.Entry<?, ?> entry : amounts.entrySet()) {
      if (!(entry.getValue() instanceof Number amount)) {
        throw new DateTimeException(
            entry.getKey() + " must be a number, but is " + Types.describe(entry.getValue()));
      }
      builder.add(entry.getKey().toString(), Durations.decimal(amount));
    }
    return builder.build();
  }

  void add(String unit, BigDecimal amount) {
    switch (unit.toLowerCase(Locale.ROOT)) {
      case "years" -> months = months.add(times(amount, 12));
      case "quarters" -> months = months.add(times(amount, 3));
      case "months" -> months = months.add(amount);
      case "weeks" -> days = days.add(times(amount, 7));
      case "days" -> days = days.add(amount);
      case "hours" -> seconds = seconds.add(times(amount, 3600));
      case "minutes" -> seconds = seconds.add(times(amount, 60));
      case "seconds" -> seconds = seconds.add(amount);
      case "milliseconds" -> seconds = seconds.add(amount.movePointLeft(3));
      case "microseconds" -> seconds = seconds.add(amount.movePointLeft(6));
      case "nanoseconds" -> seconds = seconds.add(amount.movePointLeft(9));
      default ->
          throw new DateTimeException(
              unit + " is not a unit. Units are plural, from years down to nanoseconds.");
    }
  }

  CypherDuration build() {
    return Durations.of(months, days, seconds);
  }

  private static BigDecimal times(BigDecimal amount, int factor) {
    return amount.multiply(BigDecimal.valueOf(factor));
  }
}
