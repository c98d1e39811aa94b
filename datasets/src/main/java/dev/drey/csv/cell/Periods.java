package dev.drey.csv.cell;

import dev.drey.error.DreyException;
import dev.drey.semantics.Durations;
import dev.drey.value.CypherDuration;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads ISO 8601 durations. */
final class Periods {
  private static final Pattern ISO =
      Pattern.compile(
          "(?i)(-)?P(?=.*\\d)(?:#Y)?(?:#M)?(?:#W)?(?:#D)?(?:T(?:#H)?(?:#M)?(?:#S)?)?"
              .replace("#", "([-+]?\\d{1,19}(?:\\.\\d{1,19})?)"));

  private Periods() {}

  static @Nullable CypherDuration parse(String text) {
    Matcher parts = ISO.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    try {
      return Durations.of(sum(parts, 2, 12, 1), sum(parts, 4, 7, 1), sum(parts, 6, 3600, 60, 1));
    } catch (DreyException tooLong) {
      return null;
    }
  }

  private static BigDecimal sum(Matcher parts, int firstGroup, int... weights) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < weights.length; i++) {
      String amount = parts.group(firstGroup + i);
      if (amount != null) {
        sum = sum.add(new BigDecimal(amount).multiply(BigDecimal.valueOf(weights[i])));
      }
    }
    return parts.group(1) == null ? sum : sum.negate();
  }
}
