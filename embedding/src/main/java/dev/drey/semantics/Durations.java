package dev.drey.semantics;

import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;
import dev.drey.value.CypherDuration;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;

/** Arithmetic on durations. It is exact down to the nanosecond, below which it truncates. */
public final class Durations {
  public static final long NANOS_PER_SECOND = 1_000_000_000;
  public static final long SECONDS_PER_DAY = 86_400;

  /** The mean over the 400 years of the Gregorian cycle. */
  private static final long SECONDS_PER_MONTH = ChronoUnit.MONTHS.getDuration().getSeconds();

  private static final BigDecimal DAY = BigDecimal.valueOf(SECONDS_PER_DAY);
  private static final BigDecimal DAYS_PER_MONTH =
      BigDecimal.valueOf(SECONDS_PER_MONTH).divide(DAY);

  private Durations() {}

  /** A duration in which what is left of a month becomes days, and of a day, seconds. */
  public static CypherDuration of(BigDecimal months, BigDecimal days, BigDecimal seconds) {
    return quotient(months, days, seconds, BigDecimal.ONE);
  }

  public static CypherDuration add(CypherDuration a, CypherDuration b) {
    return of(
        BigDecimal.valueOf(a.months()).add(BigDecimal.valueOf(b.months())),
        BigDecimal.valueOf(a.days()).add(BigDecimal.valueOf(b.days())),
        secondsOf(a).add(secondsOf(b)));
  }

  /** A float counts as the decimal that it prints as, so that 0.1 seconds are exactly that. */
  public static BigDecimal decimal(Number number) {
    if (number instanceof Long integer) {
      return BigDecimal.valueOf(integer);
    } else if (!Double.isFinite(number.doubleValue())) {
      throw ErrorKind.ARITHMETIC_ERROR.error(
          "TemporalOverflow", "A duration cannot be made from " + number);
    }
    return BigDecimal.valueOf(number.doubleValue());
  }

  static CypherDuration negate(CypherDuration duration) {
    return scale(duration, -1L, 1L);
  }

  static CypherDuration scale(CypherDuration duration, Number factor, Number divisor) {
    BigDecimal times = decimal(factor);
    return quotient(
        BigDecimal.valueOf(duration.months()).multiply(times),
        BigDecimal.valueOf(duration.days()).multiply(times),
        secondsOf(duration).multiply(times),
        decimal(divisor));
  }

  /** Adds a duration. A date ignores what is less than a day, and a time the months and days. */
  static Temporal move(Temporal start, CypherDuration by) {
    try {
      Temporal moved = start;
      if (start.isSupported(ChronoUnit.DAYS)) {
        moved = moved.plus(by.months(), ChronoUnit.MONTHS).plus(by.days(), ChronoUnit.DAYS);
      }
      if (start instanceof LocalDate) {
        return moved.plus(secondsOf(by).longValue() / SECONDS_PER_DAY, ChronoUnit.DAYS);
      }
      return moved.plus(by.seconds(), ChronoUnit.SECONDS).plus(by.nanos(), ChronoUnit.NANOS);
    } catch (DateTimeException | ArithmeticException e) {
      throw ErrorKind.ARITHMETIC_ERROR.error(
          "TemporalOverflow", "%s + %s lies outside the calendar".formatted(start, by), e);
    }
  }

  /** The length by which durations sort. */
  static long averageSeconds(CypherDuration duration) {
    try {
      long months = Math.multiplyExact(duration.months(), SECONDS_PER_MONTH);
      long days = Math.multiplyExact(duration.days(), SECONDS_PER_DAY);
      return Math.addExact(Math.addExact(months, days), duration.seconds());
    } catch (ArithmeticException e) {
      throw tooLong(e);
    }
  }

  private static BigDecimal secondsOf(CypherDuration duration) {
    return BigDecimal.valueOf(duration.seconds()).add(BigDecimal.valueOf(duration.nanos(), 9));
  }

  private static CypherDuration quotient(
      BigDecimal months, BigDecimal days, BigDecimal seconds, BigDecimal divisor) {
    BigDecimal[] wholeMonths = months.divideAndRemainder(divisor);
    BigDecimal[] wholeDays =
        days.add(wholeMonths[1].multiply(DAYS_PER_MONTH)).divideAndRemainder(divisor);
    BigInteger[] wholeSeconds =
        seconds
            .add(wholeDays[1].multiply(DAY))
            .movePointRight(9)
            .divideToIntegralValue(divisor)
            .toBigInteger()
            .divideAndRemainder(BigInteger.valueOf(NANOS_PER_SECOND));
    try {
      CypherDuration duration =
          new CypherDuration(
              wholeMonths[0].longValueExact(),
              wholeDays[0].longValueExact(),
              wholeSeconds[0].longValueExact(),
              wholeSeconds[1].intValue());
      averageSeconds(duration); // Refuses a duration that could not be sorted.
      return duration;
    } catch (ArithmeticException e) {
      throw tooLong(e);
    }
  }

  private static DreyException tooLong(ArithmeticException cause) {
    return ErrorKind.ARITHMETIC_ERROR.error(
        "TemporalOverflow", "A duration cannot be longer than 2^63 seconds", cause);
  }
}
