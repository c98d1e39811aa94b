package dev.drey.benchmark.generator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded draws from the distributions that give the graph its skew. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  /** The rank below {@code count} at a quantile, when rank r has weight 1 / (r + flatness). */
  static int zipfAt(double quantile, int count, double flatness) {
    return (int) (flatness * (StrictMath.pow(1 + count / flatness, quantile) - 1));
  }

  /** The value at a quantile of a power law whose tail falls with the third power. */
  static double powerLawAt(double quantile, double mean) {
    return 2 * mean * (1 / StrictMath.cbrt(1 - quantile) - 1);
  }

  double fraction() {
    return random.nextDouble();
  }

  boolean chance(double probability) {
    return fraction() < probability;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  long between(long from, long to) {
    return from >= to ? from : random.nextLong(from, to);
  }

  int zipf(int count, double flatness) {
    return zipfAt(fraction(), count, flatness);
  }

  /** A number up to {@code most}, which is the likelier to be small the higher {@code skew} is. */
  int skewed(int most, double skew) {
    return (int) ((most + 1) * StrictMath.pow(fraction(), skew));
  }

  /** Rounds up or down so that the mean is kept. */
  int round(double value) {
    return (int) (value + fraction());
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  int oneOf(int[] choices) {
    return choices[below(choices.length)];
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    for (int i = copy.size() - 1; i > 0; i--) {
      Collections.swap(copy, i, below(i + 1));
    }
    return copy;
  }

  /** Quantiles that cover [0, 1) evenly, so that totals hardly vary with the seed. */
  List<Double> evenQuantiles(int count) {
    return shuffled(IntStream.range(0, count).mapToObj(i -> (i + 0.5) / count).toList());
  }
}
