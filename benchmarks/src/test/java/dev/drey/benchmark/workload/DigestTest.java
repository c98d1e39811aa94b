package dev.drey.benchmark.workload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class DigestTest {
  @Test
  void ignoresTheOrderOfRowsAndTheWidthOfIntegers() {
    assertThat(answer(List.of(1L, "a"), List.of(2L, "b")))
        .isEqualTo(answer(List.of(2, "b"), List.of(1, "a")));
  }

  @Test
  void noticesEveryOtherDifference() {
    assertThat(
            List.of(
                answer(List.of(1, 2), List.of(3, 4)),
                answer(List.of(1, 4), List.of(3, 2)),
                answer(List.of(2, 1), List.of(4, 3)),
                answer(List.of(1, 2), List.of(1, 2)),
                answer(List.of(3, 4), List.of(3, 4)),
                answer(List.of(0)),
                answer(List.of("0")),
                answer(List.of("")),
                answer(Collections.singletonList(null)),
                answer()))
        .doesNotHaveDuplicates();
  }

  private static String answer(List<?>... rows) {
    Digest digest = new Digest();
    for (List<?> row : rows) {
      row.forEach(digest::add);
      digest.endRow();
    }
    return digest.answer();
  }
}
