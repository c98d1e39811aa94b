package dev.drey.engine;

import dev.drey.planner.pattern.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A pattern over the vertices {@code n0, n1, ...}, with cycles, loops and variable lengths.
 *
 * @param labels the label that each vertex must have, or an empty string
 * @param less if not null, two vertices whose {@code x} must be in this order
 */
record RandomPattern(List<String> labels, List<Piece> pieces, int[] less) {
  record Piece(
      int left,
      int right,
      Direction direction,
      List<String> types,
      boolean repeats,
      int min,
      int max) {}

  static RandomPattern generate(Random random) {
    List<Piece> pieces = new ArrayList<>();
    int vertices = 1;
    for (int count = 1 + random.nextInt(4); pieces.size() < count; ) {
      int left =
          random.nextInt(12) == 0 && !pieces.isEmpty() ? vertices++ : random.nextInt(vertices);
      int right = random.nextInt(3) == 0 ? random.nextInt(vertices) : vertices++;
      boolean repeats = random.nextInt(4) == 0;
      int min = repeats ? random.nextInt(3) : 1;
      List<String> types =
          List.of(List.of("R"), List.of("R"), List.of("S"), List.of("R", "S"), List.<String>of())
              .get(random.nextInt(5));
      pieces.add(
          new Piece(
              left,
              right,
              Direction.values()[random.nextInt(3)],
              types,
              repeats,
              min,
              repeats ? Math.min(3, min + random.nextInt(3)) : 1));
    }
    List<String> labels =
        IntStream.range(0, vertices)
            .mapToObj(vertex -> List.of("A", "B", "", "", "", "").get(random.nextInt(6)))
            .toList();
    return new RandomPattern(
        labels,
        pieces,
        random.nextInt(4) == 0
            ? new int[] {random.nextInt(vertices), random.nextInt(vertices)}
            : null);
  }

  String match() {
    return "MATCH "
        + pieces.stream().map(this::text).collect(Collectors.joining(", "))
        + (less == null ? "" : " WHERE n%d.x <= n%d.x".formatted(less[0], less[1]));
  }

  private String text(Piece piece) {
    String types = piece.types.isEmpty() ? "" : ":" + String.join("|", piece.types);
    String length = piece.repeats ? "*" + piece.min + ".." + piece.max : "";
    return vertex(piece.left)
        + (piece.direction == Direction.IN ? "<-[" : "-[")
        + types
        + length
        + (piece.direction == Direction.OUT ? "]->" : "]-")
        + vertex(piece.right);
  }

  private String vertex(int number) {
    return "(n" + number + (labels.get(number).isEmpty() ? "" : ":" + labels.get(number)) + ")";
  }
}
