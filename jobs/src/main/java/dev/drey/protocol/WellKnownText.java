package dev.drey.protocol;

import dev.drey.value.Point;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Points in the form {@code SRID=7203;POINT (1.0 2.0)}. */
final class WellKnownText {
  private static final Pattern POINT =
      Pattern.compile("SRID=(\\d+);\\s*POINT\\s*Z?\\s*\\(([^)]+)\\)");

  private WellKnownText() {}

  static String of(Point point) {
    return "SRID="
        + point.crs().srid()
        + (point.crs().dimensions() == 3 ? ";POINT Z " : ";POINT ")
        + point.coordinates().stream()
            .map(String::valueOf)
            .collect(Collectors.joining(" ", "(", ")"));
  }

  static Point parse(String text) {
    Matcher point = POINT.matcher(text);
    for (Point.Crs crs : Point.Crs.values()) {
      if (point.matches() && crs.srid() == Integer.parseInt(point.group(1))) {
        return new Point(
            crs, Stream.of(point.group(2).strip().split("\\s+")).map(Double::valueOf).toList());
      }
    }
    throw new IllegalArgumentException(text);
  }
}
