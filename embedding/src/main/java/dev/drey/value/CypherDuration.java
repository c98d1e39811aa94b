package dev.drey.value;

import java.io.Serializable;
import java.math.BigDecimal;

/**
 * An amount of time. Months, days and seconds are kept apart, because months and days differ in
 * length, and each has its own sign.
 *
 * @param months twelve to a year
 * @param days seven to a week
 * @param seconds rounded down, so that {@code nanos} is never negative
 * @param nanos from 0 to 999,999,999
 */
public record CypherDuration(long months, long days, long seconds, int nanos)
    implements Serializable {
  private static final int NANOS_PER_SECOND = 1_000_000_000;

  /** Carries whole seconds from {@code nanos}, which may have any value, into {@code seconds}. */
  public CypherDuration {
    seconds = Math.addExact(seconds, Math.floorDiv(nanos, NANOS_PER_SECOND));
    nanos = Math.floorMod(nanos, NANOS_PER_SECOND);
  }

  /** The ISO 8601 form, such as {@code P1Y2M3DT4H5M6.7S}. */
  @Override
  public String toString() {
    String date = part(months / 12, 'Y') + part(months % 12, 'M') + part(days, 'D');
    boolean borrow = seconds < 0 && nanos > 0;
    long whole = borrow ? seconds + 1 : seconds;
    BigDecimal rest =
        BigDecimal.valueOf(
            whole % 60 * NANOS_PER_SECOND + nanos - (borrow ? NANOS_PER_SECOND : 0), 9);
    String time = part(whole / 3600, 'H') + part(whole / 60 % 60, 'M');
    if (rest.signum() != 0 || (date.isEmpty() && time.isEmpty())) {
      time += rest.stripTrailingZeros().toPlainString() + 'S';
    }
    return "P" + date + (time.isEmpty() ? "" : "T" + time);
  }

  private static String part(long amount, char unit) {
    return amount == 0 ? "" : Long.toString(amount) + unit;
  }
}
