package dev.drey.semantics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ComparisonsTest {
  @Test
  void integersAndFloatsCompareExactly() {
    long big = (1L << 53) + 1;
    assertThat(Comparisons.equal(big, (double) big)).isFalse();
    assertThat(Comparisons.order(big, (double) big)).isPositive();
    assertThat(Comparisons.order(Long.MAX_VALUE, 0x1p63)).isNegative();
    assertThat(Comparisons.equal(Long.MIN_VALUE, -0x1p63)).isTrue();
    assertThat(Comparisons.equal(0L, -0.0)).isTrue();
  }

  @Test
  void nullsAndNaNsAreEquivalentButNotEqual() {
    assertThat(Comparisons.equal(null, null)).isNull();
    assertThat(Comparisons.equal(Double.NaN, Double.NaN)).isFalse();
    assertThat(Comparisons.equivalent(null, null)).isTrue();
    assertThat(Comparisons.equivalent(List.of(Double.NaN), List.of(Double.NaN))).isTrue();
  }

  @Test
  void stringsSortByCodePoint() {
    assertThat(Comparisons.order(Character.toString(0xFFFF), Character.toString(0x1F600)))
        .isNegative();
  }

  @Test
  void valuesOfDifferentTypesHaveAnOrderButNoInequality() {
    assertThat(Comparisons.order("a", 1L)).isNegative();
    assertThat(Comparisons.compare("a", 1L, order -> true)).isNull();
  }
}
