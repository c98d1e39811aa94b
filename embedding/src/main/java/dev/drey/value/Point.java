package dev.drey.value;

import java.io.Serializable;
import java.util.List;

/**
 * A position in a plane, in space or on the earth.
 *
 * @param crs the coordinate reference system
 * @param coordinates x, y and perhaps z; on the earth, longitude and latitude in degrees and
 *     perhaps height in metres
 */
public record Point(Crs crs, List<Double> coordinates) implements Serializable {
  /** A coordinate reference system. */
  public enum Crs {
    WGS_84("wgs-84", 4326, 2),
    WGS_84_3D("wgs-84-3d", 4979, 3),
    CARTESIAN("cartesian", 7203, 2),
    CARTESIAN_3D("cartesian-3d", 9157, 3);

    private final String title;
    private final int srid;
    private final int dimensions;

    Crs(String title, int srid, int dimensions) {
      this.title = title;
      this.srid = srid;
      this.dimensions = dimensions;
    }

    /** The name that {@code point.crs} gives. */
    public String title() {
      return title;
    }

    /** The number that {@code point.srid} gives. */
    public int srid() {
      return srid;
    }

    /** How many coordinates a point has. */
    public int dimensions() {
      return dimensions;
    }

    /** Whether points lie on the earth. */
    public boolean isGeographic() {
      return this == WGS_84 || this == WGS_84_3D;
    }
  }

  /** Copies the coordinates, which must be finite and as many as the system has dimensions. */
  public Point {
    if (coordinates.size() != crs.dimensions()
        || !coordinates.stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "A %s point has %d finite coordinates".formatted(crs.title(), crs.dimensions()));
    }
    // Adding zero turns -0.0 into 0.0, which Double.equals would tell apart.
    coordinates = coordinates.stream().map(coordinate -> coordinate + 0.0).toList();
  }

  /** The Cypher expression that makes this point. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("point({");
    for (int i = 0; i < coordinates.size(); i++) {
      text.append("xyz".charAt(i)).append(": ").append(coordinates.get(i)).append(", ");
    }
    return text.append("crs: '").append(crs.title()).append("'})").toString();
  }
}
