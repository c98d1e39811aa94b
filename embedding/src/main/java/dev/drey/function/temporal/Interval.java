package dev.drey.function.temporal;

import dev.drey.value.CypherDuration;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;

/** The time from one temporal value to another, of which each borrows the parts that it lacks. */
public final class Interval {
  private final Temporal from;
  private final Temporal to;

  /** Whether both ends have a date of their own. If not, there are no months or days to count. */
  private final boolean dated;

  private Interval(Temporal from, Temporal to, boolean dated) {
    this.from = from;
    this.to = to;
    this.dated = dated;
  }

  public static Interval of(Moment from, Moment to) {
    return new Interval(
        complete(from, to), complete(to, from), from.date() != null && to.date() != null);
  }

  public CypherDuration inAllUnits() {
    long months = count(from, ChronoUnit.MONTHS);
    Temporal afterMonths = from.plus(months, ChronoUnit.MONTHS);
    long days = count(afterMonths, ChronoUnit.DAYS);
    Duration rest = Duration.between(afterMonths.plus(days, ChronoUnit.DAYS), to);
    return new CypherDuration(months, days, rest.getSeconds(), rest.getNano());
  }

  public CypherDuration inMonths() {
    return new CypherDuration(count(from, ChronoUnit.MONTHS), 0, 0, 0);
  }

  public CypherDuration inDays() {
    return new CypherDuration(0, count(from, ChronoUnit.DAYS), 0, 0);
  }

  public CypherDuration inSeconds() {
    Duration length = Duration.between(from, to);
    return new CypherDuration(0, 0, length.getSeconds(), length.getNano());
  }

  private long count(Temporal start, ChronoUnit unit) {
    return dated ? start.until(to, unit) : 0;
  }

  private static Temporal complete(Moment own, Moment other) {
    LocalDate date = own.date() != null ? own.date() : other.date();
    ZoneId zone = own.zone() != null ? own.zone() : other.zone();
    Moment whole =
        new Moment(date != null ? date : LocalDate.EPOCH, own.time(), zone, own.offset());
    return zone == null ? whole.local() : whole.zoned();
  }
}
