package dev.drey.row;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drey.graph.Ids;
import dev.drey.graph.VertexRef;
import dev.drey.semantics.Comparisons;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class SortKeyCodecTest {
  @Provide
  Arbitrary<List<Object>> batches() {
    return Arbitraries.of(0, 1, 2, 3)
        .flatMap(
            kind ->
                List.of(
                        AnyValue.values(),
                        AnyValue.numbers(),
                        AnyValue.strings(),
                        AnyValue.temporals())
                    .get(kind)
                    .list()
                    .ofSize(20));
  }

  @Property(seed = "1", tries = 300)
  void keysCompareAsTheirValuesDo(@ForAll("batches") List<Object> values) {
    for (Object a : values) {
      for (Object b : values) {
        byte[] left = key(a);
        byte[] right = key(b);
        assertThat(Integer.signum(Arrays.compareUnsigned(left, right)))
            .as("%s against %s", a, b)
            .isEqualTo(Integer.signum(Comparisons.order(a, b)));
        assertThat(Comparisons.equivalent(a, b)).isEqualTo(Arrays.equals(left, right));
        if (Arrays.equals(left, right)) {
          assertThat(Comparisons.hash(a)).isEqualTo(Comparisons.hash(b));
        } else {
          assertThat(Arrays.mismatch(left, right))
              .as("neither key starts the other")
              .isLessThan(Math.min(left.length, right.length));
        }
      }
    }
  }

  @Example
  void smallValuesHaveShortKeys() {
    assertThat(key(200L)).hasSize(3).isEqualTo(key(200.0));
    assertThat(key("abc")).hasSize(5);
    assertThat(key(new VertexRef(Ids.of(3, 60_000)))).hasSize(6);
  }

  private static byte[] key(Object value) {
    ByteWriter out = new ByteWriter();
    SortKeyCodec.write(value, out);
    return out.toByteArray();
  }
}
