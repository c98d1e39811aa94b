package dev.drey.function;

import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;
import dev.drey.semantics.Types;
import dev.drey.semantics.ValueText;
import dev.drey.value.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes and measures points. */
final class SpatialFunctions {
  /** The equatorial radius of WGS 84 in metres, rounded as Neo4j does, so that distances agree. */
  private static final double EARTH_RADIUS = 6_378_140;

  private static final List<String> AXES = List.of("x", "y", "z");
  private static final List<String> GEOGRAPHIC_AXES = List.of("longitude", "latitude", "height");

  private SpatialFunctions() {}

  static void register(Library library) {
    library.add("point", 1, 1, SpatialFunctions::point);
    library.add("point.distance", 2, 2, call -> distance(pointAt(call, 0), pointAt(call, 1)));
    library.add(
        "point.withinBBox",
        3,
        3,
        call -> within(pointAt(call, 0), pointAt(call, 1), pointAt(call, 2)));
  }

  static Object component(Point point, String key) {
    String name = key.toLowerCase(Locale.ROOT);
    if (name.equals("crs")) {
      return point.crs().title();
    } else if (name.equals("srid")) {
      return (long) point.crs().srid();
    }
    int axis =
        Math.max(
            AXES.indexOf(name), point.crs().isGeographic() ? GEOGRAPHIC_AXES.indexOf(name) : -1);
    if (axis < 0 || axis >= point.coordinates().size()) {
      throw ErrorKind.ARGUMENT_ERROR.error(
          "UnknownComponent", "A %s point has no component %s".formatted(point.crs().title(), key));
    }
    return point.coordinates().get(axis);
  }

  private static Point pointAt(Invocation call, int position) {
    return call.as(position, Point.class, "a point");
  }

  private static @Nullable Point point(Invocation call) {
    if (call.value(0) instanceof Point point) {
      return point;
    }
    Map<?, ?> entries = call.elements().entriesOf(call.value(0));
    if (entries == null) {
      throw call.wrongType(0, "a map");
    }
    Map<String, @Nullable Object> fields = new HashMap<>();
    entries.forEach((key, value) -> fields.put(key.toString().toLowerCase(Locale.ROOT), value));
    boolean geographic = !fields.containsKey("x") && !fields.containsKey("y");
    List<Double> coordinates = new ArrayList<>();
    for (int axis = 0; axis < AXES.size(); axis++) {
      String key = (fields.containsKey(AXES.get(axis)) ? AXES : GEOGRAPHIC_AXES).get(axis);
      if (axis < 2 && (!fields.containsKey(key) || geographic == AXES.contains(key))) {
        throw invalid("A point needs x and y, or longitude and latitude");
      } else if (fields.get(key) instanceof Number number
          && Double.isFinite(number.doubleValue())) {
        coordinates.add(number.doubleValue());
      } else if (fields.get(key) != null) {
        throw invalid(key + " must be a finite number, but is " + Types.describe(fields.get(key)));
      } else if (fields.containsKey(key)) {
        return null;
      }
    }
    Point.Crs crs = crs(fields, geographic, coordinates.size());
    if (crs.isGeographic()) {
      if (Math.abs(coordinates.get(1)) > 90) {
        throw invalid("A latitude lies from -90 to 90, which " + coordinates.get(1) + " does not");
      }
      coordinates.set(0, Math.IEEEremainder(coordinates.get(0), 360));
    }
    return new Point(crs, coordinates);
  }

  private static Point.Crs crs(
      Map<String, @Nullable Object> fields, boolean geographic, int dimensions) {
    Object name = fields.get("crs");
    Object srid = fields.get("srid");
    for (Point.Crs crs : Point.Crs.values()) {
      boolean fits =
          name != null || srid != null
              ? crs.isGeographic() || !geographic
              : crs.isGeographic() == geographic;
      if (fits
          && crs.dimensions() == dimensions
          && (name == null || crs.title().equalsIgnoreCase(name.toString()))
          && (srid == null || srid.equals((long) crs.srid()))) {
        return crs;
      }
    }
    throw invalid(
        "%s is not a coordinate system for these coordinates. There are cartesian, cartesian-3d, wgs-84 and wgs-84-3d."
            .formatted(ValueText.literal(name != null ? name : srid)));
  }

  /** The straight line in a plane or in space, and the great circle on the earth, in metres. */
  private static @Nullable Double distance(Point from, Point to) {
    if (from.crs() != to.crs()) {
      return null;
    }
    List<Double> a = from.coordinates();
    List<Double> b = to.coordinates();
    double rise = a.size() > 2 ? b.get(2) - a.get(2) : 0;
    if (!from.crs().isGeographic()) {
      return Math.hypot(Math.hypot(b.get(0) - a.get(0), b.get(1) - a.get(1)), rise);
    }
    double haversine =
        haversine(b.get(1) - a.get(1))
            + Math.cos(Math.toRadians(a.get(1)))
                * Math.cos(Math.toRadians(b.get(1)))
                * haversine(b.get(0) - a.get(0));
    double angle = 2 * Math.asin(Math.sqrt(Math.min(1, haversine)));
    double meanHeight = a.size() > 2 ? a.get(2) + rise / 2 : 0;
    return Math.hypot((EARTH_RADIUS + meanHeight) * angle, rise);
  }

  private static double haversine(double degrees) {
    double sine = Math.sin(Math.toRadians(degrees) / 2);
    return sine * sine;
  }

  private static @Nullable Boolean within(Point point, Point lowerLeft, Point upperRight) {
    if (point.crs() != lowerLeft.crs() || point.crs() != upperRight.crs()) {
      return null;
    }
    for (int axis = 0; axis < point.coordinates().size(); axis++) {
      double at = point.coordinates().get(axis);
      double low = lowerLeft.coordinates().get(axis);
      double high = upperRight.coordinates().get(axis);
      boolean crossesDateLine = axis == 0 && point.crs().isGeographic() && low > high;
      if (crossesDateLine ? at < low && at > high : at < low || at > high) {
        return false;
      }
    }
    return true;
  }

  private static DreyException invalid(String message) {
    return ErrorKind.ARGUMENT_ERROR.error("InvalidPoint", message);
  }
}
