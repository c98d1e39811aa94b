package dev.drey.row;

import dev.drey.graph.EdgeRef;
import dev.drey.graph.Ids;
import dev.drey.graph.PathRef;
import dev.drey.graph.VertexRef;
import dev.drey.value.CypherDuration;
import dev.drey.value.Point;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates values of every type, crowded around the places where an encoding could go wrong. */
final class AnyValue {
  private AnyValue() {}

  static Arbitrary<Object> values() {
    return Arbitraries.recursive(AnyValue::scalars, AnyValue::nested, 0, 2);
  }

  static Arbitrary<Object> numbers() {
    Arbitrary<Long> nearPowers =
        Combinators.combine(
                Arbitraries.integers().between(0, 63),
                Arbitraries.longs().between(-2, 2),
                Arbitraries.of(-1L, 1L))
            .as((bits, offset, sign) -> sign * (1L << bits) + offset);
    return Arbitraries.oneOf(
        nearPowers,
        nearPowers.map(Long::doubleValue),
        nearPowers.map(near -> Math.nextUp(near.doubleValue())),
        nearPowers.map(near -> near - 0.5),
        Arbitraries.longs().map(Double::longBitsToDouble),
        Arbitraries.of(
            0L, 0.0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY));
  }

  static Arbitrary<Object> strings() {
    return Arbitraries.of(
            0, 1, 0x61, 0x7E, 0x7F, 0x80, 0x7EFF, 0x7F00, 0xD7FF, 0xE000, 0xFFFF, 0x1F600)
        .map(Character::toString)
        .list()
        .ofMaxSize(3)
        .map(parts -> String.join("", parts));
  }

  static Arbitrary<Object> temporals() {
    Arbitrary<Long> small = Arbitraries.longs().between(-2, 2);
    Arbitrary<ZonedDateTime> zoned =
        Combinators.combine(
                small, small, Arbitraries.of("Z", "+01:00", "-18:00", "UTC", "Europe/London"))
            .as(
                (hours, nanos, zone) ->
                    Instant.ofEpochSecond(hours * 3600, nanos).atZone(ZoneId.of(zone)));
    return Arbitraries.oneOf(
        zoned,
        zoned.map(ZonedDateTime::toLocalDate),
        zoned.map(ZonedDateTime::toLocalTime),
        zoned.map(ZonedDateTime::toLocalDateTime),
        zoned.map(value -> value.toOffsetDateTime().toOffsetTime()),
        Arbitraries.of(LocalDate.MIN, LocalDateTime.MAX, LocalDateTime.MIN.atZone(ZoneOffset.MAX)),
        Combinators.combine(small, small, small, small)
            .as(
                (months, days, seconds, nanos) ->
                    new CypherDuration(months, days, seconds * 86_400, nanos.intValue())));
  }

  private static Arbitrary<Object> scalars() {
    Arbitrary<Long> ids =
        Combinators.combine(Arbitraries.of(0, 1, 300), Arbitraries.of(0L, 255L, 256L, 1L << 39))
            .as(Ids::of);
    Arbitrary<Double> coordinates = Arbitraries.of(-1.5, -0.0, 0.0, 2.0);
    return Arbitraries.<Object>oneOf(
            numbers(),
            strings(),
            temporals(),
            Arbitraries.of(true, false),
            ids.map(VertexRef::new),
            ids.map(EdgeRef::new),
            ids.list().ofMinSize(1).ofMaxSize(3).map(AnyValue::path),
            Arbitraries.of((byte) 0, (byte) 127, (byte) -1).array(byte[].class).ofMaxSize(2),
            Combinators.combine(
                    Arbitraries.of(Point.Crs.CARTESIAN, Point.Crs.WGS_84), coordinates, coordinates)
                .as((crs, x, y) -> new Point(crs, List.of(x, y))))
        .injectNull(0.1);
  }

  private static Arbitrary<Object> nested(Arbitrary<Object> inner) {
    return Arbitraries.oneOf(
        inner.list().ofMaxSize(3),
        Arbitraries.maps(Arbitraries.of("a", "b", "ab"), inner).ofMaxSize(2));
  }

  private static PathRef path(List<Long> ids) {
    return new PathRef(
        ids.stream().map(VertexRef::new).toList(), ids.stream().skip(1).map(EdgeRef::new).toList());
  }
}
